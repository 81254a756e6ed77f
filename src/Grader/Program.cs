using System.Text;
using Grader;
using Grader.Output;

Console.OutputEncoding = new UTF8Encoding(encoderShouldEmitUTF8Identifier: false);
using var interrupt = new CancellationTokenSource();
Console.CancelKeyPress += (_, press) =>
{
    // The first Ctrl+C lets the work tidy up, and a second ends it at once.
    press.Cancel = !interrupt.IsCancellationRequested;
    interrupt.Cancel();
};

var terminal = new Terminal(Console.Out, Console.Error, interactive: !Console.IsErrorRedirected, interrupt.Token);
return CommandLine.Run(args, terminal);
