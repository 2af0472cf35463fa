using System.Runtime.CompilerServices;
using CoSim.Fmi.Description;
using CoSim.Fmi.Native;

namespace CoSim.Fmi.Import;

/// <summary>
/// Steps FMUs that follow each other and exchange only Float64 values, with the same calls as each would make by itself. .NET
/// prepares for native calls once in each method that makes any, so one flat loop comes close to the speed of C.
/// </summary>
internal sealed unsafe class FmuSequence(FmuSequence.Link[] links, FmuClock clock) : Component
{
    private readonly Link[] _stores = Array.FindAll(links, link => link.Books is not null);
    private int _current;

    protected override void Step(in StepInterval step)
    {
        (double time, double size) = clock.Of(step);
        try
        {
            StepAll(time, size);
        }
        catch (SimulationException failure)
        {
            failure.Component = links[_current].Owner.Name;
            throw;
        }

        foreach (Link store in _stores)
            store.Books!.Book(step.Seconds);
    }

    // Native calls inside a try block would each need a stub.
    [MethodImpl(MethodImplOptions.NoInlining)]
    private void StepAll(double time, double size)
    {
        StepResult result = default;
        Link[] all = links;
        for (int index = 0; index < all.Length; index++)
        {
            _current = index;
            Link link = all[index];
            double* value = link.Set.Values;
            foreach (Variable holder in link.Inputs)
                *value++ = holder.Stored;
            if (link.Set.Call(link.Handle) is not FmiStatus.Ok and var setStatus)
                link.Instance.Check(setStatus, FmiType.Float64, isSet: true);

            FmiStatus status = link.Instance.DoStep(
                link.Handle, time, size, link.Instance.NeverGoesBack,
                &result.HasEvent, &result.Terminates, &result.IsEarly, &result.Reached);
            if (((int)status | result.Terminates | result.IsEarly) != 0)
            {
                if (!link.Instance.Finish(status, &result, time, time + size))
                    link.Owner.Stop();
                result = default;
            }

            if (link.Get.Call(link.Handle) is not FmiStatus.Ok and var getStatus)
                link.Instance.Check(getStatus, FmiType.Float64, isSet: false);
            value = link.Get.Values;
            foreach (Output output in link.Outputs)
                output.Value = *value++;
        }
    }

    /// <summary>One FMU, with all that its step needs close at hand.</summary>
    internal sealed class Link(Fmu owner, NativeInstance instance, PortGroup inputs, PortGroup outputs, StorageBooks? books)
    {
        public readonly Fmu Owner = owner;
        public readonly NativeInstance Instance = instance;
        public readonly nint Handle = instance.Handle;
        public readonly Variable[] Inputs = [.. inputs.Elements.Select(input => input.Holder)];
        public readonly Output[] Outputs = [.. outputs.Elements.Cast<Output>()];
        public readonly PreparedCall Set = new(instance, inputs.Batch, isSet: true);
        public readonly PreparedCall Get = new(instance, outputs.Batch, isSet: false);
        public readonly StorageBooks? Books = books;
    }

    /// <summary>A call that sets or gets a batch. The function of FMI 2 lacks the last parameter, and so ignores it.</summary>
    internal readonly struct PreparedCall(NativeInstance instance, ValueBatch batch, bool isSet)
    {
        private readonly nint _function = batch.Count == 0 ? 0 : instance.Accessor(FmiType.Float64, isSet);
        private readonly uint* _references = batch.References;
        private readonly nint _referenceCount = batch.ReferenceCount;
        private readonly nint _count = batch.Count;

        public double* Values { get; } = (double*)batch.Values;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public FmiStatus Call(nint handle) => _function == 0
            ? FmiStatus.Ok
            : ((delegate* unmanaged<nint, uint*, nint, double*, nint, FmiStatus>)_function)(
                handle, _references, _referenceCount, Values, _count);
    }
}
