using System.Diagnostics.CodeAnalysis;
using System.Runtime.ExceptionServices;

namespace CoSim;

// Starting and ending a run, in good order and after a failure.
public sealed partial class Simulation
{
    /// <summary>Starts the components, propagates initial values and shows them to the observers.</summary>
    public void Initialize()
    {
        if (Status != RunStatus.NotStarted)
            throw new InvalidOperationException("A simulation runs once.");
        Status = RunStatus.Running;
        Component? starting = null;
        try
        {
            foreach (Component component in Components)
            {
                Cancellation.ThrowIfCancellationRequested();
                starting = component;
                _startedCount++;
                component.CallStart(new RunContext(this, component, Schedule with { Step = Schedule.Step * component.StepMultiple }));
                component.Account?.StoredAtStart = component.CallStoredEnergy();
            }

            starting = null;
            if (_stepper.Initialize() is { Length: > 0 } unsettled)
                Warn($"the start values of a loop do not settle at {string.Join(", ", unsettled.AsEnumerable())}; the last are used");
            foreach (Component component in Components)
                component.Account?.StoredAtStart = component.CallStoredEnergy();
            foreach (IRunObserver observer in _observers)
                observer.Started(_time);
        }
        catch (Exception exception)
        {
            Abort(exception, starting ?? _stepper.Current);
        }
    }

    /// <summary>Ends the run as completed. It does nothing when the run has ended already.</summary>
    public void Terminate()
    {
        if (Status == RunStatus.Running && End(RunStatus.Completed) is { } failure)
            ExceptionDispatchInfo.Throw(failure);
    }

    /// <summary>Ends a run that is still going, as interrupted.</summary>
    public void Dispose()
    {
        if (Status == RunStatus.Running)
            End(RunStatus.Interrupted);
    }

    private static RunStatus StatusAfter(Exception exception) => exception switch
    {
        OperationCanceledException => RunStatus.Interrupted,
        SafetyTripException => RunStatus.Tripped,
        _ => RunStatus.Failed,
    };

    [DoesNotReturn]
    private void Abort(Exception exception, Component? culprit)
    {
        exception = Attribute(exception, culprit);
        Exception? later = End(StatusAfter(exception));
        if (later is SafetyTripException && exception is not SafetyTripException)
        {
            exception = exception is OperationCanceledException
                ? later
                : new SafetyTripException($"{exception.Message}\n{later.Message}", exception);
        }

        ExceptionDispatchInfo.Throw(exception);
    }

    private Exception Attribute(Exception exception, Component? culprit)
    {
        if (exception is InputException || (exception is OperationCanceledException && Cancellation.IsCancellationRequested))
            return exception;
        SimulationException failure = exception as SimulationException ?? new SimulationException(exception.Message, exception);
        failure.Component ??= culprit?.Name;
        failure.Time ??= _time;
        return failure;
    }

    /// <summary>Terminates hardware first, and lets no failure keep another component or observer from its turn.</summary>
    /// <returns>The gravest failure on the way.</returns>
    private Exception? End(RunStatus status)
    {
        Status = status;
        Exception? gravest = null;
        foreach (bool hardware in (ReadOnlySpan<bool>)[true, false])
        {
            for (int index = 0; index < _startedCount; index++)
            {
                if (Components[index].IsHardware == hardware)
                    Attempt(Components[index], null);
            }
        }

        foreach (IRunObserver observer in _observers)
            Attempt(null, observer);
        return gravest;

        void Attempt(Component? component, IRunObserver? observer)
        {
            try
            {
                component?.CallTerminate(Status);
                observer?.Ended(Status);
            }
            catch (Exception exception)
            {
                Exception failure = Attribute(exception, component);
                if (Status == RunStatus.Completed || (failure is SafetyTripException && Status != RunStatus.Tripped))
                    (gravest, Status) = (failure, StatusAfter(failure));
                else
                    Warn(failure.Message);
            }
        }
    }
}
