using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Grader.Benchmarks;

switch (args)
{
    case ["generate", .. var classSizes]:
        await GenerateBenchmark.Run([.. classSizes.DefaultIfEmpty("1000").Select(int.Parse)]);
        return 0;
    case ["service", .. var rest]:
        await ServiceBenchmark.Run(postgres: rest.FirstOrDefault());
        return 0;
    case ["bare", var provider, var connection]:
        await BareService.Serve(provider, connection);
        return 0;
    default:
        return RunBenchmarkDotNet(args);
}

static int RunBenchmarkDotNet(string[] arguments)
{
    // In process, so that it needs no second build.
    var job = Job.ShortRun.WithWarmupCount(6).WithIterationCount(10).WithToolchain(InProcessEmitToolchain.Instance);
    var switcher = BenchmarkSwitcher.FromTypes([typeof(SolverBenchmarks), typeof(EngineBenchmarks)]);
    var summaries = switcher.Run(arguments, DefaultConfig.Instance.AddJob(job));
    return summaries.Any(HasFailed) ? 1 : 0;
}

static bool HasFailed(Summary summary) => summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success);
