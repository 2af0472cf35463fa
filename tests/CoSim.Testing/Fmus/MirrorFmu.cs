using System.IO.Compression;
using System.Runtime.InteropServices;
using System.Text;

namespace CoSim.Testing.Fmus;

/// <summary>Packs the test FMU of mirror.h, for FMI 2 or 3, whole or with a defect.</summary>
public sealed record MirrorFmu(int Version)
{
    public const string Source = "tests/CoSim.Testing/Fmus/mirror.c";

    private const string Input = "causality='input'";
    private const string Output = "causality='output'";
    private const string Fixed = "causality='parameter' variability='fixed'";

    /// <summary>The attributes of its CoSimulation element.</summary>
    public string Capabilities { get; init; } = "canHandleVariableCommunicationStepSize='true'";

    public string Experiment { get; init; } = "stopTime='4' stepSize='1'";

    /// <summary>Changes the text of the description.</summary>
    public Func<string, string> Edit { get; init; } = text => text;

    /// <summary>Changes the archive's entries.</summary>
    public Action<Dictionary<string, byte[]>>? Repack { get; init; }

    public string[] CompilerOptions { get; init; } = [];

    public string BinaryFolder => RuntimeInformation.ProcessArchitecture == Architecture.Arm64 ? "binaries/aarch64-linux"
        : Version == 2 ? "binaries/linux64"
        : "binaries/x86_64-linux";

    public string Description => Edit($"""
        <?xml version='1.0' encoding='UTF-8'?>
        <fmiModelDescription fmiVersion='{Version}.0' modelName='Mirror' {Pick("guid", "instantiationToken")}='{"{mirror token}"}'>
        <CoSimulation modelIdentifier='mirror' {Capabilities}/>
        <UnitDefinitions>
          <Unit name='kW'><BaseUnit kg='1' m='2' s='-3' factor='1000'/></Unit>
          <Unit name='millimetre'><BaseUnit m='1' factor='0.001'/></Unit>
          <Unit name='degC'><BaseUnit K='1' offset='273.15'/></Unit>
        </UnitDefinitions>
        <TypeDefinitions>
          {Pick("<SimpleType name='Gear'><Enumeration>", "<EnumerationType name='Gear'>")}
          <Item name='low' value='1'/><Item name='high' value='5'/>
          {Pick("</Enumeration></SimpleType>", "</EnumerationType>")}
          {Pick("<SimpleType name='Power'><Real unit='kW'/></SimpleType>", "<Float64Type name='Power' unit='kW'/>")}
        </TypeDefinitions>
        <DefaultExperiment {Experiment}/>
        <ModelVariables>
        {string.Join('\n', [.. CommonVariables, .. Version == 2 ? AliasesOfFmi2 : VariablesOfFmi3])}
        </ModelVariables>
        <ModelStructure>
          {Pick("<Outputs>", "")}
          <{Pick("Unknown index", "Output valueReference")}='2' dependencies='1'/>
          <{Pick("Unknown index", "Output valueReference")}='6' dependencies=''/>
          {Pick("</Outputs>", "")}
        </ModelStructure>
        </fmiModelDescription>
        """);

    // The first ones stand at the position of their value reference, so that both versions can refer to them alike.
    private string[] CommonVariables =>
    [
        Real("real_in", 1, Input, "declaredType='Power' start='0'", "<Alias name='demand'/>"),
        Real("real_out", 2, Output, "declaredType='Power'", "<Alias name='supply'/>"),
        Real("gain", 3, "causality='parameter' variability='tunable'", "start='1' min='-10' max='10'"),
        Real("arm.length", 4, Fixed, "unit='millimetre' start='100'"),
        Real("length_out", 5, Output, "unit='millimetre'"),
        Real("integral", 6, Output),
        Real("fault_time", 7, Fixed, "start='0'"),
        Real("clock", 8), Real("steps", 9), Real("shared_steps", 10), Real("gain_sets", 11),
        Real("temperature", 12, Fixed, "unit='degC' start='20'"),
        Real("temperature_out", 13, Output, "unit='degC'"),
        Real("resource", 14), Real("process", 15), Real("living", 16),
        .. Pair(Pick("Integer", "Int32"), "int", 20, "start='0'"),
        .. Pair("Boolean", "flag", 22, "start='false'"),
        .. Pair("Enumeration", "gear", 24, "start='1'", "declaredType='Gear'"),
        .. Pair("String", "text", 26, Pick("start='start'", ""), inner: "<Start value='start'/>"),
        Variable("String", "fault", 28, Fixed, ""),
    ];

    private string[] AliasesOfFmi2 => [Real("demand", 1, "", "declaredType='Power'"), Real("supply", 2, "", "declaredType='Power'")];

    private string[] VariablesOfFmi3 =>
    [
        .. "Float32 Int8 UInt8 Int16 UInt16 UInt32 Int64 UInt64 Binary".Split(' ')
            .SelectMany((type, index) => Pair(type, type, 30 + (2 * index), type == "Binary" ? "" : "start='0'")),
        Variable("UInt64", "n", 50, "causality='structuralParameter' variability='fixed'", "start='3' max='8'"),
        Real("u", 51, Input, "start='1 2 3'", "<Dimension valueReference='50'/>"),
        Real("y", 52, Output, "", "<Dimension valueReference='50'/>"),
        Real("weights", 53, Fixed, "start='1'", "<Dimension valueReference='50'/>"),
    ];

    public static byte[] Zip(IEnumerable<KeyValuePair<string, byte[]>> entries)
    {
        using var bytes = new MemoryStream();
        using (var zip = new ZipArchive(bytes, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach ((string name, byte[] content) in entries)
            {
                using Stream entry = zip.CreateEntry(name, CompressionLevel.NoCompression).Open();
                entry.Write(content);
            }
        }

        return bytes.ToArray();
    }

    public byte[] Pack()
    {
        Dictionary<string, byte[]> entries = new()
        {
            ["modelDescription.xml"] = Encoding.UTF8.GetBytes(Description),
            [$"{BinaryFolder}/mirror.so"] = File.ReadAllBytes(NativeCode.Library(Source, CompilerOptions)),
            ["resources/value.txt"] = "42"u8.ToArray(),
        };
        Repack?.Invoke(entries);
        return Zip(entries);
    }

    /// <returns>The FMU's path.</returns>
    public string WriteTo(TempFolder folder, string name = "mirror.fmu") => folder.Write(name, Pack());

    /// <summary>The same FMU with one more capability.</summary>
    public MirrorFmu That(string flag) => this with { Capabilities = $"{Capabilities} {flag}='true'" };

    private string Pick(string forFmi2, string forFmi3) => Version == 2 ? forFmi2 : forFmi3;

    private string Real(string name, int reference, string role = "", string attributes = "", string inner = "") =>
        Variable(Pick("Real", "Float64"), name, reference, role, attributes, inner);

    private string[] Pair(string type, string stem, int reference, string start, string attributes = "", string inner = "") =>
    [
        Variable(type, $"{stem}_in", reference, Input, $"{attributes} {start}", inner),
        Variable(type, $"{stem}_out", reference + 1, Output, attributes),
    ];

    private string Variable(string type, string name, int reference, string role, string attributes, string inner = "") => Pick(
        $"<ScalarVariable name='{name}' valueReference='{reference}' {role}><{type} {attributes}/></ScalarVariable>",
        $"<{type} name='{name}' valueReference='{reference}' {role} {attributes}>{inner}</{type}>");
}
