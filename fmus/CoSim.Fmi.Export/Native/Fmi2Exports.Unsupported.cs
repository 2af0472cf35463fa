using System.Runtime.InteropServices;

namespace CoSim.Fmi.Export.Native;

// Some importers refuse an FMU that lacks any function of the standard, also one that they never call.
internal static partial class Fmi2Exports
{
    [UnmanagedCallersOnly(EntryPoint = "fmi2GetDirectionalDerivative")]
    public static Status GetDirectionalDerivative(nint instance) => Session.Refuse(instance, "fmi2GetDirectionalDerivative");

    [UnmanagedCallersOnly(EntryPoint = "fmi2SetRealInputDerivatives")]
    public static Status SetRealInputDerivatives(nint instance) => Session.Refuse(instance, "fmi2SetRealInputDerivatives");

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetRealOutputDerivatives")]
    public static Status GetRealOutputDerivatives(nint instance) => Session.Refuse(instance, "fmi2GetRealOutputDerivatives");

    [UnmanagedCallersOnly(EntryPoint = "fmi2CancelStep")]
    public static Status CancelStep(nint instance) => Session.Refuse(instance, "fmi2CancelStep");

    [UnmanagedCallersOnly(EntryPoint = "fmi2EnterEventMode")]
    public static Status EnterEventMode(nint instance) => Session.Refuse(instance, "fmi2EnterEventMode");

    [UnmanagedCallersOnly(EntryPoint = "fmi2NewDiscreteStates")]
    public static Status NewDiscreteStates(nint instance) => Session.Refuse(instance, "fmi2NewDiscreteStates");

    [UnmanagedCallersOnly(EntryPoint = "fmi2EnterContinuousTimeMode")]
    public static Status EnterContinuousTimeMode(nint instance) => Session.Refuse(instance, "fmi2EnterContinuousTimeMode");

    [UnmanagedCallersOnly(EntryPoint = "fmi2CompletedIntegratorStep")]
    public static Status CompletedIntegratorStep(nint instance) => Session.Refuse(instance, "fmi2CompletedIntegratorStep");

    [UnmanagedCallersOnly(EntryPoint = "fmi2SetTime")]
    public static Status SetTime(nint instance) => Session.Refuse(instance, "fmi2SetTime");

    [UnmanagedCallersOnly(EntryPoint = "fmi2SetContinuousStates")]
    public static Status SetContinuousStates(nint instance) => Session.Refuse(instance, "fmi2SetContinuousStates");

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetDerivatives")]
    public static Status GetDerivatives(nint instance) => Session.Refuse(instance, "fmi2GetDerivatives");

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetEventIndicators")]
    public static Status GetEventIndicators(nint instance) => Session.Refuse(instance, "fmi2GetEventIndicators");

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetContinuousStates")]
    public static Status GetContinuousStates(nint instance) => Session.Refuse(instance, "fmi2GetContinuousStates");

    [UnmanagedCallersOnly(EntryPoint = "fmi2GetNominalsOfContinuousStates")]
    public static Status GetNominalsOfContinuousStates(nint instance) => Session.Refuse(instance, "fmi2GetNominalsOfContinuousStates");
}
