using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Grader.Tests.Helpers;

/// <summary>A certificate authority as a campus runs one, with no revocation list.</summary>
internal sealed class PrivateAuthority : IDisposable
{
    private readonly DirectoryInfo folder = Directory.CreateTempSubdirectory("grader-authority-");
    private readonly X509Certificate2 root;

    public PrivateAuthority()
    {
        using var key = RSA.Create(2048);
        var request = Request($"Authority {Guid.NewGuid():N}", key);
        request.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority());
        root = request.CreateSelfSigned(DateTimeOffset.UtcNow.AddDays(-2), DateTimeOffset.UtcNow.AddDays(2));
        RootFile = Save("root.pem", root.ExportCertificatePem());
    }

    public string RootFile { get; }

    /// <summary>A certificate for a host or a user, and its key, as PEM.</summary>
    public (string Certificate, string Key) Issue(string name)
    {
        using var key = RSA.Create(2048);
        var request = Request(name, key);
        var names = new SubjectAlternativeNameBuilder();
        names.AddDnsName(name);
        request.CertificateExtensions.Add(names.Build());
        var now = DateTimeOffset.UtcNow;
        using var certificate = request.Create(root, now.AddDays(-1), now.AddDays(1), RandomNumberGenerator.GetBytes(8));
        return (certificate.ExportCertificatePem(), key.ExportPkcs8PrivateKeyPem());
    }

    /// <returns>The file's path.</returns>
    public string Save(string name, string text)
    {
        var path = Path.Combine(folder.FullName, name);
        File.WriteAllText(path, text);
        return path;
    }

    public void Dispose()
    {
        root.Dispose();
        folder.Delete(recursive: true);
    }

    private static CertificateRequest Request(string name, RSA key) =>
        new($"CN={name}", key, HashAlgorithmName.SHA256, RSASignaturePadding.Pkcs1);
}
