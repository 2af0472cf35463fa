using System.Diagnostics;
using System.Net.Sockets;
using System.Text;

namespace CoSim.Hil.Links;

/// <summary>Lines over a byte stream. It reads blocks and splits them at CR or LF, and sends each line in one write.</summary>
internal abstract class LineLink(string terminator) : ILink
{
    private readonly byte[] _block = new byte[4096];
    private readonly StringBuilder _line = new();
    private int _next;
    private int _filled;

    public void Send(Message message)
    {
        try
        {
            Write(Encoding.Latin1.GetBytes(message.IsPartial ? message.Text : message.Text + terminator));
        }
        catch (Exception exception) when (IsFailure(exception))
        {
            throw Lost(exception);
        }
    }

    public Message? Receive(double seconds)
    {
        long start = Stopwatch.GetTimestamp();
        for (bool hasTime = true; ;)
        {
            if (TakeLine() is { } line)
                return new Message("", line);
            if (!hasTime)
                return null;
            try
            {
                (_filled, _next) = (Read(_block, Math.Max(0, seconds - Stopwatch.GetElapsedTime(start).TotalSeconds)), 0);
            }
            catch (Exception exception) when (IsFailure(exception))
            {
                throw Lost(exception);
            }

            hasTime = Stopwatch.GetElapsedTime(start).TotalSeconds < seconds;
        }
    }

    public abstract void Dispose();

    protected static bool IsFailure(Exception exception) => exception is IOException or SocketException or TimeoutException
        or InvalidOperationException or UnauthorizedAccessException or OperationCanceledException or AggregateException;

    /// <summary>Reads what has come, waiting for it no longer than given. It is always handed the same buffer.</summary>
    protected abstract int Read(byte[] buffer, double seconds);

    protected abstract void Write(byte[] bytes);

    private static LinkException Lost(Exception exception) =>
        new($"the link is lost ({exception.GetBaseException().Message.TrimEnd('.')})", exception);

    private string? TakeLine()
    {
        while (_next < _filled)
        {
            char letter = (char)_block[_next++];
            if (letter is not ('\r' or '\n'))
                _line.Append(letter);

            // An endless line is handed over in pieces, for the protocol to refuse.
            if (_line.Length >= Message.MostLength || (letter is '\r' or '\n' && _line.Length > 0))
            {
                string line = _line.ToString();
                _line.Clear();
                return line;
            }
        }

        return null;
    }
}
