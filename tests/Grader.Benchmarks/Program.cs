using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Grader.Benchmarks;

switch (args)
{
    case ["generate", .. var sizes]:
        await ClassRun.Run([.. sizes.DefaultIfEmpty("1000").Select(int.Parse)]);
        return 0;
    case ["service", .. var rest]:
        await ServiceRun.Run(rest.FirstOrDefault());
        return 0;
    case ["bare", var provider, var connection]:
        await BareService.Serve(provider, connection);
        return 0;
    default:
        // In process, so that it needs no second build.
        var job = Job.ShortRun.WithWarmupCount(6).WithIterationCount(10).WithToolchain(InProcessEmitToolchain.Instance);
        var summaries = BenchmarkSwitcher
            .FromTypes([typeof(SolverBenchmarks), typeof(EngineBenchmarks)])
            .Run(args, DefaultConfig.Instance.AddJob(job));
        return summaries.Any(summary => summary.HasCriticalValidationErrors || summary.Reports.Any(report => !report.Success)) ? 1 : 0;
}
