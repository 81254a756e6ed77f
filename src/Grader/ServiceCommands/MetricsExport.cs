using System.Diagnostics.Metrics;
using Grader.Courses.Monitoring;
using Grader.Input;
using OpenTelemetry;
using OpenTelemetry.Exporter;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;

namespace Grader.ServiceCommands;

/// <summary>Sends metrics to an OpenTelemetry collector, if the operator names one.</summary>
internal static class MetricsExport
{
    private const string EndpointVariable = "OTEL_EXPORTER_OTLP_ENDPOINT";
    private const string ProtocolVariable = "OTEL_EXPORTER_OTLP_PROTOCOL";

    /// <returns>The provider, which sends metrics until it is disposed; null if no collector is named.</returns>
    public static MeterProvider? Start()
    {
        var address = EnvironmentVariable.Read(EndpointVariable);
        if (address is null)
        {
            return null;
        }

        var (protocol, endpoint) = ReadProtocolAndEndpoint(address);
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
            .AddView(HideConnectionString)
            .AddOtlpExporter(exporter =>
            {
                exporter.Protocol = protocol;
                exporter.Endpoint = endpoint;
            })
            .Build();
    }

    // OpenTelemetry reads its other variables itself. These two are checked here, because it would guess if the address were invalid.
    private static (OtlpExportProtocol Protocol, Uri Endpoint) ReadProtocolAndEndpoint(string address)
    {
        if (!Uri.TryCreate(address, UriKind.Absolute, out var url) || url.Scheme is not ("http" or "https"))
        {
            throw new Place(EndpointVariable).Error("write the collector's address as http://collector:4318 or https://….");
        }

        return EnvironmentVariable.Read(ProtocolVariable) switch
        {
            null or "http/protobuf" => (OtlpExportProtocol.HttpProtobuf, new Uri(address.TrimEnd('/') + "/v1/metrics")),
            "grpc" => (OtlpExportProtocol.Grpc, url),
            _ => throw new Place(ProtocolVariable).Error("this must be http/protobuf or grpc."),
        };
    }

    // Npgsql names a pool by its connection string, so of its tags only the connection's state is sent.
    private static MetricStreamConfiguration? HideConnectionString(Instrument instrument) =>
        instrument.Meter.Name == "Npgsql" ? new MetricStreamConfiguration { TagKeys = ["db.client.connection.state"] } : null;
}
