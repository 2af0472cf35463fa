using System.Runtime.InteropServices;
using CoSim.Hil.Benches;

namespace CoSim.Cli.Hardware;

/// <summary>
/// What the process as a whole owes to real devices: it is not suspended, and it ends after a trip even if a model hangs.
/// </summary>
internal sealed class HardwareWatch : IRunObserver
{
    private static readonly TimeSpan s_masterPatience = TimeSpan.FromSeconds(10);

    private readonly Simulation _simulation;
    private readonly BenchComponent[] _devices;
    private readonly PosixSignalRegistration? _suspension;
    private readonly List<SimulationException> _failures = [];

    public HardwareWatch(Simulation simulation)
    {
        _simulation = simulation;
        _devices = [.. simulation.Components.OfType<BenchComponent>().Where(device => device.IsHardware)];
        foreach (BenchComponent device in _devices)
        {
            device.Connected += Terminal.Note;
            device.Failed += OnFailed;
        }

        // Ctrl-Z would freeze the supervision with the output on.
        if (!OperatingSystem.IsWindows())
            _suspension = PosixSignalRegistration.Create(PosixSignal.SIGTSTP, signal => signal.Cancel = true);
    }

    public void Started(SimTime time)
    {
    }

    public void Stepped(in StepInterval step)
    {
    }

    public void Ended(RunStatus status)
    {
        _suspension?.Dispose();
        foreach (BenchComponent device in _devices.Where(device => device is { State: Hil.Safety.BenchState.Stopped, HasSwitchedOn: true }))
            Terminal.Note($"{device.Name}: the output is confirmed off.");
    }

    private void OnFailed(SimulationException failure)
    {
        lock (_failures)
        {
            _failures.Add(failure);
            if (_failures.Count == 1)
                new Thread(EndIfHung) { IsBackground = true }.Start();
        }
    }

    private void EndIfHung()
    {
        // A master that is alive reports the failure itself, within moments.
        Thread.Sleep(TimeSpan.FromSeconds(1));
        if (_simulation.Status != RunStatus.Running)
            return;
        Terminal.Error($"SAFETY TRIP: {_failures[0].Message}");
        Thread.Sleep(s_masterPatience);
        while (_simulation.Status == RunStatus.Running && _devices.Any(device => device.IsSwitchingOff))
            Thread.Sleep(100);
        if (_simulation.Status != RunStatus.Running)
            return;
        lock (_failures)
            _failures.Skip(1).ToList().ForEach(failure => Terminal.Error($"SAFETY TRIP: {failure.Message}"));
        Terminal.Error("a component still hangs, so the run ends without a summary; the device's logs are complete");
        Environment.Exit(ExitCode.SafetyTrip);
    }
}
