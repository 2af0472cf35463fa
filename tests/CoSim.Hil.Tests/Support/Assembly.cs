using CoSim.Hil.Links;

// Tests on real wires spend their time waiting, so many run at once. The others run apart, and take no CPU from them.
[assembly: LevelOfParallelism(24)]

namespace CoSim.Hil.Tests;

[SetUpFixture]
public class WarmUp
{
    // Compiling the MQTT stack on two dozen threads at once would eat into their deadlines.
    [OneTimeSetUp]
    public void CompileWhatHasDeadlines()
    {
        ThreadPool.SetMinThreads(16, 16);
        using var rig = new Rig { Link = $"{{ mqtt: {LinkSettings.StandInWord} }}", Time = "step: 1 s, stop: 1 s" };
        Assert.That(rig.Run().Failure, Is.Null);
    }
}
