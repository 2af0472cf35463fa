using System.Runtime.InteropServices;

namespace CoSim.Cli;

/// <summary>Turns Ctrl-C, SIGTERM and a closed terminal into a cancellation, so that a run ends in order and keeps its results.</summary>
internal sealed class Interruption : IDisposable
{
    // An impatient second Ctrl-C must not cut short the switching off of a device.
    private static readonly TimeSpan s_grace = TimeSpan.FromSeconds(5);

    private readonly CancellationTokenSource _source = new();
    private readonly PosixSignalRegistration[] _registrations;
    private long _firstSignal;

    public Interruption() => _registrations =
        [.. new[] { PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP, PosixSignal.SIGQUIT }.Select(signal =>
            PosixSignalRegistration.Create(signal, OnSignal))];

    public CancellationToken Token => _source.Token;

    public void Dispose()
    {
        Array.ForEach(_registrations, registration => registration.Dispose());
        _source.Dispose();
    }

    private void OnSignal(PosixSignalContext context)
    {
        Interlocked.CompareExchange(ref _firstSignal, TimeProvider.System.GetTimestamp(), 0);
        context.Cancel = TimeProvider.System.GetElapsedTime(_firstSignal) < s_grace;
        _source.Cancel();
    }
}
