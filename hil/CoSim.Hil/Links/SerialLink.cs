using System.IO.Ports;
using CoSim.Hil.RealTime;

namespace CoSim.Hil.Links;

/// <summary>
/// A serial port without handshake. An unplugged port can stay open and swallow everything, so only reply deadlines tell
/// whether the link is alive.
/// </summary>
internal sealed class SerialLink : LineLink
{
    private readonly SerialPort _port;
    private Task<int>? _reading;

    /// <exception cref="LinkException">The port cannot be opened.</exception>
    public SerialLink(SerialSettings settings, string terminator, double timeout)
        : base(terminator)
    {
        _port = new SerialPort { BaudRate = settings.Baud, Parity = settings.Parity, StopBits = settings.StopBits };
        try
        {
            _port.PortName = settings.Port;
            _port.WriteTimeout = WallClock.Milliseconds(timeout);
            _port.Open();

            // Ports without modem lines refuse these, so they are touched only on request.
            if (settings.RaisesDtr)
                _port.DtrEnable = true;
            if (settings.RaisesRts)
                _port.RtsEnable = true;
            Thread.Sleep(WallClock.Milliseconds(settings.Settle));
        }
        catch (Exception exception) when (IsFailure(exception) || exception is ArgumentException)
        {
            Dispose();
            throw new LinkException($"cannot open the serial port {settings.Port}: {Explain(settings.Port, exception)}", exception);
        }
    }

    // Closing can hang behind a blocked write.
    public override void Dispose()
    {
        var closer = new Thread(Close) { IsBackground = true };
        closer.Start();
        closer.Join(TimeSpan.FromSeconds(1));
    }

    // One read stays pending across calls. Timing a read out would cancel it, which can drop bytes that arrive just then.
    protected override int Read(byte[] buffer, double seconds)
    {
        _reading ??= _port.BaseStream.ReadAsync(buffer, 0, buffer.Length);
        if (!_reading.Wait(WallClock.Milliseconds(seconds)))
            return 0;
        int count = _reading.Result;
        _reading = null;
        return count > 0 ? count : throw new IOException("the port was closed");
    }

    protected override void Write(byte[] bytes) => _port.Write(bytes, 0, bytes.Length);

    private static string Explain(string port, Exception exception) =>
        !OperatingSystem.IsWindows() && !File.Exists(port) ? "it does not exist; check the cable, or start 'cosim standin' first"
        : exception is UnauthorizedAccessException ? "another program has it open, or you lack permission (on Linux, the dialout group)"
        : exception.Message;

    private void Close()
    {
        try
        {
            _port.Dispose();
        }
        catch (Exception exception) when (IsFailure(exception))
        {
            // A port that has gone needs no closing.
        }
    }
}
