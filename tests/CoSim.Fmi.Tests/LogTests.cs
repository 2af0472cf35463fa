using System.Runtime.InteropServices;
using CoSim.Fmi.Import;
using CoSim.Fmi.Native;
using CoSim.Fmi.Packaging;
using CoSim.Scenarios;
using CsCheck;

namespace CoSim.Fmi.Tests;

public class LogTests : FmuFixture
{
    private static readonly Platform s_windows = new(OSPlatform.Windows, Architecture.X64);

    [Test]
    public void A_variadic_message_arrives_formatted_from_registers_and_stack([Values] bool isolate)
    {
        using ScenarioRun run = Lone(new MirrorFmu(2), "fault=variadic", $"isolate={isolate}");

        run.Run();

        Assert.That(run.Simulation.Warnings.Single(), Is.EqualTo(
            "mirror: real_out # is -42 99.50% 1099511627776 1 2 3 4 5 6 7 8 9.000000e+00 x end"));
    }

    [Test]
    public void A_talkative_FMU_is_cut_short_but_its_log_file_is_whole()
    {
        using ScenarioRun run = Lone(new MirrorFmu(2), "fault=chatter", "time.stop=100", "log=true");
        run.Simulation.ResultFolder = Folder.Root;

        run.Run();

        Assert.That(run.Simulation.Warnings, Has.Count.EqualTo(FmuLog.MostShown + 1).And.Some.Contains("further messages"));
        Assert.That(File.ReadLines(Folder.PathOf("mirror.log"))
            .Count(line => line.StartsWith("warning", StringComparison.Ordinal)), Is.EqualTo(100));
    }

    [Test]
    public unsafe void Numbers_are_formatted_as_the_C_library_does()
    {
        nint library = NativeLibrary.Load(NativeCode.Library("tests/CoSim.Fmi.Tests/print.c"));
        var print = (delegate* unmanaged<byte*, byte*, int, long, double, int>)NativeLibrary.GetExport(library, "print");
        Gen<string> formats = Gen.Select(
            Gen.OneOfConst("", "-", "+", "0", "+0"), Gen.OneOfConst("", "3", "14"), Gen.OneOfConst("", ".1", ".3", ".16"),
            Gen.OneOfConst("d", "hd", "lld", "u", "zu", "x", "llX", "o", "f", "e", "E", "g", "G"),
            (flags, width, precision, kind) => $"%{flags}{width}{precision}{kind}");

        Gen.Select(formats, Gen.Long, Gen.Int[-1_000_000, 1_000_000], Gen.Int[-14, 14]).ForAll(
            sample =>
            {
                (string format, long whole, double real) =
                    (sample.Item1, sample.Item2, sample.Item3 * Math.PI * Math.Pow(10, sample.Item4));
                bool isReal = "feEgG".Contains(format[^1]);
                fixed (byte* buffer = new byte[200], text = System.Text.Encoding.ASCII.GetBytes(format + '\0'))
                {
                    int length = print(buffer, text, isReal ? 1 : 0, whole, real);
                    var arguments = new VariadicArguments(s_windows, [isReal ? BitConverter.DoubleToInt64Bits(real) : whole], []);
                    Assert.That(Printf.Format(format, arguments), Is.EqualTo(Marshal.PtrToStringUTF8((nint)buffer, length)));
                }
            },
            count: 2000);
    }

    [TestCase("50% state of charge, 20 % discharged", "50% state of charge, 20 % discharged")]
    [TestCase("%d%% then %n and %d", "7% then %n and %d")]
    [TestCase("%s %d", "(null) %d")]
    public void Text_that_was_not_meant_as_a_format_survives(string format, string expected) =>
        Assert.That(Printf.Format(format, new VariadicArguments(s_windows, [7], [])), Is.EqualTo(expected));

    // The words are 1 to 7 and the floating-point registers hold 0.5; a word that is read as a double prints as 0.0.
    [TestCase("WINDOWS", Architecture.X64, "1 0.0 3 4")]
    [TestCase("WINDOWS", Architecture.Arm64, "1 0.0 3 4")]
    [TestCase("LINUX", Architecture.X64, "1 0.5 2 3")]
    [TestCase("LINUX", Architecture.Arm64, "1 0.5 2 3")]
    [TestCase("OSX", Architecture.X64, "1 0.5 2 3")]
    [TestCase("OSX", Architecture.Arm64, "4 0.0 6 7")]
    public void Arguments_are_taken_from_where_each_calling_convention_puts_them(string system, Architecture processor, string expected)
    {
        var arguments = new VariadicArguments(new Platform(OSPlatform.Create(system), processor), [1, 2, 3, 4, 5, 6, 7], [0.5]);

        Assert.That(Printf.Format("%d %.1f %d %d", arguments), Is.EqualTo(expected));
    }
}
