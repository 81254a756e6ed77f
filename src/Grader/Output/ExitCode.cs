namespace Grader.Output;

/// <summary>What the program returns to the shell.</summary>
internal static class ExitCode
{
    public const int Success = 0;
    public const int FaultInInput = 1;
    public const int WrongCall = 2;
    public const int Interrupted = 130;
}
