using Grader.Courses;
using Grader.Input;
using OpenTelemetry;
using OpenTelemetry.Exporter;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;

namespace Grader;

/// <summary>Sends metrics to an OpenTelemetry collector, if the operator names one.</summary>
internal static class MetricsExport
{
    private const string Endpoint = "OTEL_EXPORTER_OTLP_ENDPOINT";
    private const string Protocol = "OTEL_EXPORTER_OTLP_PROTOCOL";

    /// <summary>Null if none is named. The library reads its other variables itself, but would guess at an address that it cannot read.</summary>
    public static MeterProvider? Start()
    {
        if (ServiceSettings.Variable(Endpoint) is not { } address)
        {
            return null;
        }

        if (!Uri.TryCreate(address, UriKind.Absolute, out var url) || url.Scheme is not ("http" or "https"))
        {
            throw new Place(Endpoint).Error("write the collector's address as http://collector:4318 or https://….");
        }

        var (protocol, target) = ServiceSettings.Variable(Protocol) switch
        {
            null or "http/protobuf" => (OtlpExportProtocol.HttpProtobuf, new Uri(address.TrimEnd('/') + "/v1/metrics")),
            "grpc" => (OtlpExportProtocol.Grpc, url),
            _ => throw new Place(Protocol).Error("this must be http/protobuf or grpc."),
        };
        return Sdk.CreateMeterProviderBuilder()
            .ConfigureResource(resource => resource.AddService("grader").AddEnvironmentVariableDetector())
            .AddMeter(
                Meters.Name,
                "Microsoft.AspNetCore.Hosting",
                "Microsoft.AspNetCore.Server.Kestrel",
                "Microsoft.AspNetCore.RateLimiting",
                "System.Runtime",
                "Npgsql"
            )
            // Npgsql names a pool by its connection string.
            .AddView(instrument =>
                instrument.Meter.Name == "Npgsql" ? new MetricStreamConfiguration { TagKeys = ["db.client.connection.state"] } : null
            )
            .AddOtlpExporter(exporter => (exporter.Protocol, exporter.Endpoint) = (protocol, target))
            .Build();
    }
}
