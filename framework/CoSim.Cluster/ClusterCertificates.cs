using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using System.Text;
using Orleans.Connections.Security;

namespace CoSim.Cluster;

/// <summary>Mutual TLS for one cluster: its members, workers and clients alike, trust only what its own authority signed.</summary>
internal sealed class ClusterCertificates
{
    private const string MemberName = "cosim-member";
    private const string AuthorityFile = "authority.crt";
    private const string MemberFile = "member.crt";
    private const string KeyFile = "member.key";

    private readonly X509Certificate2Collection _authorities = [];
    private readonly X509Certificate2 _member;

    /// <exception cref="InputException">The folder lacks the files, or they do not belong together.</exception>
    public ClusterCertificates(string folder)
    {
        try
        {
            _authorities.ImportFromPemFile(Path.Combine(folder, AuthorityFile));
            using var member = X509Certificate2.CreateFromPemFile(Path.Combine(folder, MemberFile), Path.Combine(folder, KeyFile));

            // Windows cannot use a key that was never in a key store for TLS.
            _member = X509CertificateLoader.LoadPkcs12(member.Export(X509ContentType.Pkcs12), null);
        }
        catch (Exception exception)
            when (exception is IOException or UnauthorizedAccessException or CryptographicException or ArgumentException)
        {
            throw new InputException(
                new SourceLocation(folder), $"cannot read the certificates ({exception.Message}); 'cosim certificates' makes them");
        }

        if (!IsMember(_member))
            throw new InputException(new SourceLocation(folder), $"{MemberFile} has expired or was not signed by {AuthorityFile}");
    }

    /// <summary>
    /// Writes a new authority and a member's certificate and key. The authority's own key is not kept, so it signs nothing else.
    /// </summary>
    /// <exception cref="InputException">The folder holds certificates already.</exception>
    public static void Create(string folder, DateTimeOffset now, TimeSpan lifetime)
    {
        if (new[] { AuthorityFile, MemberFile, KeyFile }.Any(name => File.Exists(Path.Combine(folder, name))))
            throw new InputException(new SourceLocation(folder), "this folder holds certificates already; name another");

        // A day early, for machines whose clocks are behind.
        (DateTimeOffset from, DateTimeOffset until) = (now.AddDays(-1), now + lifetime);
        using ECDsa authorityKey = ECDsa.Create(ECCurve.NamedCurves.nistP256), memberKey = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var authorityRequest = new CertificateRequest($"CN=CoSim cluster {Guid.NewGuid():N}", authorityKey, HashAlgorithmName.SHA256);
        authorityRequest.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForCertificateAuthority(0));
        authorityRequest.CertificateExtensions.Add(new X509KeyUsageExtension(X509KeyUsageFlags.KeyCertSign, critical: true));
        using X509Certificate2 authority = authorityRequest.CreateSelfSigned(from, until);

        var memberRequest = new CertificateRequest($"CN={MemberName}", memberKey, HashAlgorithmName.SHA256);
        memberRequest.CertificateExtensions.Add(X509BasicConstraintsExtension.CreateForEndEntity());
        memberRequest.CertificateExtensions.Add(
            new X509EnhancedKeyUsageExtension([new Oid("1.3.6.1.5.5.7.3.1"), new Oid("1.3.6.1.5.5.7.3.2")], false));
        using X509Certificate2 member = memberRequest.Create(authority, from, until, [1, .. RandomNumberGenerator.GetBytes(15)]);

        Directory.CreateDirectory(folder);
        File.WriteAllText(Path.Combine(folder, AuthorityFile), authority.ExportCertificatePem());
        File.WriteAllText(Path.Combine(folder, MemberFile), member.ExportCertificatePem());
        var ownerOnly = new FileStreamOptions { Mode = FileMode.CreateNew, Access = FileAccess.Write };
        if (!OperatingSystem.IsWindows())
            ownerOnly.UnixCreateMode = UnixFileMode.UserRead | UnixFileMode.UserWrite;
        using var key = new FileStream(Path.Combine(folder, KeyFile), ownerOnly);
        key.Write(Encoding.ASCII.GetBytes(memberKey.ExportPkcs8PrivateKeyPem()));
    }

    public void Configure(TlsOptions options)
    {
        options.LocalCertificate = _member;
        options.RemoteCertificateMode = options.ClientCertificateMode = RemoteCertificateMode.RequireCertificate;
        options.RemoteCertificateValidation = (certificate, _, _) => IsMember(certificate);
        options.OnAuthenticateAsClient = (_, client) => client.TargetHost = MemberName;
    }

    private bool IsMember(X509Certificate2 certificate)
    {
        using var chain = new X509Chain();
        chain.ChainPolicy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        chain.ChainPolicy.CustomTrustStore.AddRange(_authorities);
        chain.ChainPolicy.RevocationMode = X509RevocationMode.NoCheck;
        chain.ChainPolicy.DisableCertificateDownloads = true;
        return chain.Build(certificate);
    }
}
