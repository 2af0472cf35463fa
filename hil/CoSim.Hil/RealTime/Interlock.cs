using System.Diagnostics.CodeAnalysis;

namespace CoSim.Hil.RealTime;

/// <summary>Joins the devices of one run: once it opens, for whatever reason, all of them switch off and every wait ends.</summary>
[SuppressMessage("Design", "CA1001", Justification = "A device's thread may outlive the run, and must still be able to open it.")]
internal sealed class Interlock
{
    private readonly CancellationTokenSource _source = new();
    private Func<SimulationException>? _awaitFailure;

    public CancellationToken Opened => _source.Token;

    public bool HasFailed => Volatile.Read(ref _awaitFailure) is not null;

    /// <param name="awaitFailure">From a device that has failed: waits until it is switched off, and gives its account.</param>
    public void Open(Func<SimulationException>? awaitFailure = null)
    {
        Interlocked.CompareExchange(ref _awaitFailure, awaitFailure, null);
        _source.Cancel();
    }

    /// <summary>Ends the master's step with the failure that opened it, or else as interrupted.</summary>
    public void ThrowIfOpen()
    {
        if (Opened.IsCancellationRequested)
            throw Volatile.Read(ref _awaitFailure)?.Invoke() ?? (Exception)new OperationCanceledException(Opened);
    }
}
