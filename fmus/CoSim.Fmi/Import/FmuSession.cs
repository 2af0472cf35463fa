using CoSim.Fmi.Description;
using CoSim.Fmi.Isolation;
using CoSim.Fmi.Native;
using CoSim.Fmi.Packaging;

namespace CoSim.Fmi.Import;

/// <summary>What one run of an FMU holds: its files, its binary or its process, its log and the instance.</summary>
internal sealed class FmuSession(string name, FmuSettings setup, RunContext run) : IDisposable
{
    private const double UsualTimeout = 60;
    private const double StepTimeoutBesideHardware = 5;

    private readonly FmuLog _log = new(name, setup, run);
    private UnpackedFmu? _unpacked;
    private FmuLibrary? _library;
    private IFmuInstance? _instance;

    /// <summary>Loads the FMU and instantiates it.</summary>
    /// <exception cref="InputException">Its binary cannot be used.</exception>
    public IFmuInstance Open(FmuClock clock)
    {
        FmuFile file = setup.File!;
        ModelDescription model = file.Model;
        try
        {
            _unpacked = UnpackedFmu.Acquire(file);
            var spec = new InstanceSpec(model.Version, _unpacked.Folder, _unpacked.BinaryPath, model.Identifier!, model.Token, name)
            {
                StartTime = clock.StartTime,
                StopTime = clock.StopTime,
                Tolerance = setup.Tolerance ?? model.Tolerance ?? 0,
                IsLogging = setup.IsLogging,
                MayReturnEarly = model.MayReturnEarly && model.CanVaryStep,
                CanSerializeState = model.CanSerializeState,
            };
            bool isolates = (setup.Isolate ?? run.HasHardware) || (model.IsOncePerProcess && !_unpacked.CopiesAreSeparate);
            if (!isolates && TryLoadHere(_unpacked) is { } library)
                _instance = NativeInstance.Create(library, spec, _log);
            else
                LoadInChild(spec);
            _instance!.Perform(FmuCall.Instantiate);
            return _instance;
        }
        catch (InputException exception) when (exception.Problems is [{ Location.File: null } problem])
        {
            throw new InputException(new SourceLocation(file.ShownPath), problem.Message);
        }
    }

    /// <summary>The results are complete by now, so an FMU that fails to shut down earns only a warning.</summary>
    public void Dispose()
    {
        try
        {
            _instance?.Dispose();
        }
        catch (SimulationException exception)
        {
            run.Warn(exception.Cause);
        }
        finally
        {
            if (_library is not null)
                _unpacked!.Libraries!.Return(_library);
            _unpacked?.Release();
            _log.Dispose();
        }
    }

    /// <returns>Null when only a new process can be told where the FMU's own libraries are.</returns>
    private FmuLibrary? TryLoadHere(UnpackedFmu unpacked)
    {
        setup.Options.BeforeLoading?.Invoke();
        try
        {
            return _library = unpacked.Libraries!.Borrow();
        }
        catch (InputException) when (setup.File!.HasOwnLibraries)
        {
            return null;
        }
    }

    private void LoadInChild(InstanceSpec spec)
    {
        var isolated = new IsolatedInstance(
            new HostProcess(setup.Options.Tool, Path.GetDirectoryName(spec.BinaryPath)!, run.Cancellation),
            _log,
            TimeSpan.FromSeconds(setup.Timeout ?? UsualTimeout),
            TimeSpan.FromSeconds(setup.Timeout ?? (run.HasHardware ? StepTimeoutBesideHardware : UsualTimeout)));
        _instance = isolated;
        isolated.Load(spec);
    }
}
