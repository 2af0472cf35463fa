using System.Net;
using System.Security.Cryptography;
using CoSim.Cluster.Worker;

namespace CoSim.Cluster.Tests;

public class WorkerGuardTests
{
    private static readonly byte[] s_content = [1, 2, 3];
    private static readonly string s_hash = Convert.ToHexStringLower(SHA256.HashData(s_content));

    [TestCase("192.0.2.1", false, "needs --certificates")]
    [TestCase("0.0.0.0", true, "name the one address")]
    public void Listening_beyond_loopback_needs_certificates_and_one_address(string address, bool hasCertificates, string cause) =>
        Assert.That(() => WorkerOptions.RequireSafe(IPAddress.Parse(address), hasCertificates),
            Throws.TypeOf<InputException>().With.Message.Contains(cause));

    [TestCase("../../../escaped")]
    [TestCase(@"..\..\..\escaped")]
    [TestCase("ABSOLUTE")]
    public void A_shipped_file_cannot_leave_the_workers_folder(string name)
    {
        using var folder = new TempFolder();
        var store = new FileStore(folder.PathOf("worker"));
        store.Put(s_hash, Guid.NewGuid(), 0, s_content, isLast: true);

        Assert.That(() => store.Lay([], [name.Replace("ABSOLUTE", folder.PathOf("escaped"))], [s_hash]), Throws.TypeOf<InputException>());
        Assert.That(Directory.GetFileSystemEntries(folder.Root), Has.Length.EqualTo(1));
    }

    [Test]
    public void A_hash_is_no_path_and_must_match_the_content()
    {
        using var folder = new TempFolder();
        folder.Write("secret", "x");
        var store = new FileStore(folder.PathOf("worker"));

        Assert.That(() => store.Lay([], ["files/0/copy"], ["../../secret"]), Throws.TypeOf<InvalidDataException>());
        Assert.That(() => store.Put(s_hash, Guid.NewGuid(), 0, [9], isLast: true), Throws.TypeOf<InvalidDataException>());
        Assert.That(store.Has(s_hash), Is.False);
    }
}
