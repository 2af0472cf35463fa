using System.Reflection;
using System.Runtime.InteropServices;
using CoSim.Fmi.Export.Native;
using static CoSim.Fmi.Export.Native.SharedCalls;

namespace CoSim.Fmi.Export.Tests;

/// <summary>Calls the C functions through pointers, as an importer does. An exception that escaped would end the test process.</summary>
[NonParallelizable]
public unsafe class BoundaryTests
{
    private static readonly List<string> s_log = [];

    private static readonly delegate* unmanaged<nint, Status> s_enter = &Fmi2Exports.EnterInitializationMode;
    private static readonly delegate* unmanaged<nint, Status> s_exit = &Fmi2Exports.ExitInitializationMode;
    private static readonly delegate* unmanaged<nint, double, double, Status> s_step = &Fmi2Exports.DoStep;
    private static readonly delegate* unmanaged<nint, uint*, nuint, double*, Status> s_get = &Fmi2Exports.GetReal;
    private static readonly delegate* unmanaged<nint, uint*, nuint, double*, Status> s_set = &Fmi2Exports.SetReal;
    private static readonly delegate* unmanaged<nint, void> s_free = &Fmi2Exports.FreeInstance;

    private Exported _fmu = null!;

    [OneTimeSetUp]
    public void Export() => _fmu = new Exported(Exported.Pack, version: 2);

    [OneTimeTearDown]
    public void CleanUp() => _fmu.Dispose();

    // The numbers of functions in fmi2Functions.h and fmi3Functions.h.
    [TestCase(typeof(Fmi2Exports), "fmi2", 44)]
    [TestCase(typeof(Fmi3Exports), "fmi3", 75)]
    public void Every_function_of_the_standard_is_there(Type exports, string prefix, int count)
    {
        MethodInfo[] functions = exports.GetMethods(BindingFlags.Public | BindingFlags.Static);
        Assert.That(functions, Has.Length.EqualTo(count));
        Assert.That(
            functions.Select(function => function.GetCustomAttribute<UnmanagedCallersOnlyAttribute>()!.EntryPoint),
            Is.EqualTo(functions.Select(function => prefix + function.Name)));
    }

    [TestCase("file://{0}")]
    [TestCase("file:{0}/")]
    [TestCase("file://localhost{0}")]
    [TestCase("file://{1}")]
    [TestCase("{1}")]
    public void The_resources_are_found_however_the_importer_names_them(string format)
    {
        Needs.Linux();
        string escaped = string.Join('/', _fmu.Resources.Split('/').Select(Uri.EscapeDataString));
        nint instance = Instantiate(string.Format(null, format, escaped, _fmu.Resources), _fmu.Token);
        Assert.That(instance, Is.Not.Default, string.Concat(s_log));
        s_free(instance);
    }

    [Test]
    public void A_failed_start_logs_why_and_returns_null()
    {
        Assert.That(Instantiate(_fmu.Resources, "{other}"), Is.Default);
        Assert.That(s_log.Single(), Does.Contain("another FMU"));
        Assert.That(Instantiate(_fmu.Resources + "x", _fmu.Token), Is.Default);
        Assert.That(s_log.Single(), Does.Contain("100%%25"));
        Assert.That(Instantiate(_fmu.Resources, _fmu.Token, type: 0), Is.Default);
        Assert.That(s_log.Single(), Does.Contain("co-simulation only"));
    }

    [Test]
    public void A_bad_call_logs_the_reason_and_leaves_the_instance_usable()
    {
        nint instance = Instantiate(_fmu.Resources, _fmu.Token);
        uint unknown = 999;
        double value;
        Refused(s_step(instance, 0, 1), "before initialization mode");
        Refused(s_get(instance, &unknown, 1, &value), "no variable with the value reference 999");
        Refused(s_get(instance, null, 1, &value), "null");
        Refused(Set(instance, "cooled", 1), "another type");
        Refused(Set(instance, "pack.soc", 1), "only be read");
        Refused(Set(instance, "load", double.NaN), "finite");
        Assert.That((s_enter(instance), Set(instance, "charge", 1.5)), Is.EqualTo((Status.Ok, Status.Ok)));
        Refused(s_exit(instance), "150 %% must be");

        Assert.That((Set(instance, "charge", 0.5), s_exit(instance)), Is.EqualTo((Status.Ok, Status.Ok)));
        Refused(Set(instance, "charge", 0.6), "after initialization");
        Refused(s_step(instance, 5, 1), "the FMU is at 0 s");
        Refused(s_step(instance, 0, -1), "not possible");
        Refused(((delegate* unmanaged<nint, nint, Status>)&Fmi2Exports.SetFMUstate)(instance, 12345), "freed");
        Refused(((delegate* unmanaged<nint, Status>)&Fmi2Exports.GetDerivatives)(instance), "does not support");
        Assert.That(s_step(instance, 0, 1), Is.EqualTo(Status.Ok));

        s_free(instance);
        s_free(instance);
        Assert.That((s_step(instance, 1, 1), s_step(0, 1, 1)), Is.EqualTo((Status.Error, Status.Error)));
    }

    [Test]
    public void Texts_go_in_and_out_as_UTF8()
    {
        nint instance = Instantiate(_fmu.Resources, _fmu.Token);
        uint mode = _fmu["mode"];
        byte* read;
        fixed (byte* text = Terminated("éco"))
            ((delegate* unmanaged<nint, uint*, nuint, byte**, Status>)&Fmi2Exports.SetString)(instance, &mode, 1, &text);
        ((delegate* unmanaged<nint, uint*, nuint, byte**, Status>)&Fmi2Exports.GetString)(instance, &mode, 1, &read);
        Assert.That(Text(read), Is.EqualTo("éco"));
        s_free(instance);
    }

    [UnmanagedCallersOnly]
    private static void Log(nint environment, byte* name, Status status, byte* category, byte* message) => s_log.Add(Text(message)!);

    private static nint Instantiate(string resources, string token, int type = 1)
    {
        s_log.Clear();
        var callbacks = new Fmi2Exports.Callbacks { Logger = &Log };
        delegate* unmanaged<byte*, int, byte*, byte*, Fmi2Exports.Callbacks*, nint> instantiate = &Fmi2Exports.Instantiate;
        fixed (byte* guid = Terminated(token), location = Terminated(resources))
            return instantiate(null, type, guid, location, &callbacks);
    }

    private static void Refused(Status status, string reason)
    {
        Assert.That(status, Is.EqualTo(Status.Error));
        Assert.That(s_log[^1], Does.Contain(reason));
    }

    private Status Set(nint instance, string name, double value)
    {
        uint reference = _fmu[name];
        return s_set(instance, &reference, 1, &value);
    }
}
