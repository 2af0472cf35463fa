using System.Globalization;
using CoSim.Hil.Devices;

namespace CoSim.Hil.Links;

/// <summary>
/// The two files of a device: every message, and every reading. Writing never throws, so that a full disk cannot come between
/// a fault and the off command; <see cref="Failure"/> tells of it instead.
/// </summary>
internal sealed class BenchLog : IDisposable
{
    private readonly TextWriter _exchanges;
    private readonly TextWriter _measurements;
    private readonly bool _hasTemperature;

    public BenchLog(TextWriter exchanges, TextWriter measurements, bool hasTemperature)
    {
        (_exchanges, _measurements, _hasTemperature) = (exchanges, measurements, hasTemperature);
        Write(_exchanges, "time [s]\tevent\ttopic\ttext");
        Write(_measurements, "time [s],voltage [V],current [A]" + (hasTemperature ? ",temperature [degC]" : ""));
    }

    public string? Failure { get; private set; }

    /// <summary>With <paramref name="isImmediate"/>, each line goes to the operating system at once and survives a kill.</summary>
    public static BenchLog Create(string folder, string device, bool hasTemperature, bool isImmediate)
    {
        string stem = string.Concat(device.Select(letter => char.IsLetterOrDigit(letter) || letter == '-' ? letter : '_'));
        StreamWriter Open(string ending) =>
            new(new FileStream(Path.Combine(folder, stem + ending), FileMode.Create, FileAccess.Write, FileShare.Read, 1 << 16))
            {
                AutoFlush = isImmediate,
                NewLine = "\n",
            };
        return new BenchLog(Open(".exchanges.log"), Open(".measurements.csv"), hasTemperature);
    }

    public void Exchange(double time, string kind, string topic, string text) =>
        Write(_exchanges, string.Create(
            CultureInfo.InvariantCulture, $"{time:F6}\t{kind}\t{Message.Printable(topic)}\t{Message.Printable(text)}"));

    public void Measurement(double time, in Reading reading)
    {
        string temperature = _hasTemperature ? Invariant($",{reading.Temperature - Reading.ZeroCelsius:0.###}") : "";
        Write(_measurements, string.Create(
            CultureInfo.InvariantCulture, $"{time:F6},{reading.Voltage},{reading.Current + 0.0}{temperature}"));
    }

    public void Dispose()
    {
        Write(_exchanges, null);
        Write(_measurements, null);
    }

    private void Write(TextWriter writer, string? line)
    {
        try
        {
            if (line is null)
                writer.Dispose();
            else
                writer.WriteLine(line);
        }
        catch (Exception exception) when (exception is IOException or ObjectDisposedException)
        {
            Failure ??= exception.Message;
        }
    }
}
