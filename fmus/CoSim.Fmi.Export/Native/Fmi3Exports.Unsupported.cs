using System.Runtime.InteropServices;

namespace CoSim.Fmi.Export.Native;

// The standard asks for every function, also those of capabilities that an FMU does not have.
internal static partial class Fmi3Exports
{
    [UnmanagedCallersOnly(EntryPoint = "fmi3EnterEventMode")]
    public static Status EnterEventMode(nint instance) => Session.Refuse(instance, "fmi3EnterEventMode");

    [UnmanagedCallersOnly(EntryPoint = "fmi3EnterStepMode")]
    public static Status EnterStepMode(nint instance) => Session.Refuse(instance, "fmi3EnterStepMode");

    [UnmanagedCallersOnly(EntryPoint = "fmi3EnterConfigurationMode")]
    public static Status EnterConfigurationMode(nint instance) => Session.Refuse(instance, "fmi3EnterConfigurationMode");

    [UnmanagedCallersOnly(EntryPoint = "fmi3ExitConfigurationMode")]
    public static Status ExitConfigurationMode(nint instance) => Session.Refuse(instance, "fmi3ExitConfigurationMode");

    [UnmanagedCallersOnly(EntryPoint = "fmi3GetNumberOfVariableDependencies")]
    public static Status GetNumberOfVariableDependencies(nint instance) => Session.Refuse(instance, "fmi3GetNumberOfVariableDependencies");

    [UnmanagedCallersOnly(EntryPoint = "fmi3GetVariableDependencies")]
    public static Status GetVariableDependencies(nint instance) => Session.Refuse(instance, "fmi3GetVariableDependencies");

    [UnmanagedCallersOnly(EntryPoint = "fmi3GetDirectionalDerivative")]
    public static Status GetDirectionalDerivative(nint instance) => Session.Refuse(instance, "fmi3GetDirectionalDerivative");

    [UnmanagedCallersOnly(EntryPoint = "fmi3GetAdjointDerivative")]
    public static Status GetAdjointDerivative(nint instance) => Session.Refuse(instance, "fmi3GetAdjointDerivative");

    [UnmanagedCallersOnly(EntryPoint = "fmi3GetOutputDerivatives")]
    public static Status GetOutputDerivatives(nint instance) => Session.Refuse(instance, "fmi3GetOutputDerivatives");

    [UnmanagedCallersOnly(EntryPoint = "fmi3GetIntervalDecimal")]
    public static Status GetIntervalDecimal(nint instance) => Session.Refuse(instance, "fmi3GetIntervalDecimal");

    [UnmanagedCallersOnly(EntryPoint = "fmi3GetIntervalFraction")]
    public static Status GetIntervalFraction(nint instance) => Session.Refuse(instance, "fmi3GetIntervalFraction");

    [UnmanagedCallersOnly(EntryPoint = "fmi3GetShiftDecimal")]
    public static Status GetShiftDecimal(nint instance) => Session.Refuse(instance, "fmi3GetShiftDecimal");

    [UnmanagedCallersOnly(EntryPoint = "fmi3GetShiftFraction")]
    public static Status GetShiftFraction(nint instance) => Session.Refuse(instance, "fmi3GetShiftFraction");

    [UnmanagedCallersOnly(EntryPoint = "fmi3SetIntervalDecimal")]
    public static Status SetIntervalDecimal(nint instance) => Session.Refuse(instance, "fmi3SetIntervalDecimal");

    [UnmanagedCallersOnly(EntryPoint = "fmi3SetIntervalFraction")]
    public static Status SetIntervalFraction(nint instance) => Session.Refuse(instance, "fmi3SetIntervalFraction");

    [UnmanagedCallersOnly(EntryPoint = "fmi3SetShiftDecimal")]
    public static Status SetShiftDecimal(nint instance) => Session.Refuse(instance, "fmi3SetShiftDecimal");

    [UnmanagedCallersOnly(EntryPoint = "fmi3SetShiftFraction")]
    public static Status SetShiftFraction(nint instance) => Session.Refuse(instance, "fmi3SetShiftFraction");

    [UnmanagedCallersOnly(EntryPoint = "fmi3EvaluateDiscreteStates")]
    public static Status EvaluateDiscreteStates(nint instance) => Session.Refuse(instance, "fmi3EvaluateDiscreteStates");

    [UnmanagedCallersOnly(EntryPoint = "fmi3UpdateDiscreteStates")]
    public static Status UpdateDiscreteStates(nint instance) => Session.Refuse(instance, "fmi3UpdateDiscreteStates");

    [UnmanagedCallersOnly(EntryPoint = "fmi3EnterContinuousTimeMode")]
    public static Status EnterContinuousTimeMode(nint instance) => Session.Refuse(instance, "fmi3EnterContinuousTimeMode");

    [UnmanagedCallersOnly(EntryPoint = "fmi3CompletedIntegratorStep")]
    public static Status CompletedIntegratorStep(nint instance) => Session.Refuse(instance, "fmi3CompletedIntegratorStep");

    [UnmanagedCallersOnly(EntryPoint = "fmi3SetTime")]
    public static Status SetTime(nint instance) => Session.Refuse(instance, "fmi3SetTime");

    [UnmanagedCallersOnly(EntryPoint = "fmi3SetContinuousStates")]
    public static Status SetContinuousStates(nint instance) => Session.Refuse(instance, "fmi3SetContinuousStates");

    [UnmanagedCallersOnly(EntryPoint = "fmi3GetContinuousStateDerivatives")]
    public static Status GetContinuousStateDerivatives(nint instance) => Session.Refuse(instance, "fmi3GetContinuousStateDerivatives");

    [UnmanagedCallersOnly(EntryPoint = "fmi3GetEventIndicators")]
    public static Status GetEventIndicators(nint instance) => Session.Refuse(instance, "fmi3GetEventIndicators");

    [UnmanagedCallersOnly(EntryPoint = "fmi3GetContinuousStates")]
    public static Status GetContinuousStates(nint instance) => Session.Refuse(instance, "fmi3GetContinuousStates");

    [UnmanagedCallersOnly(EntryPoint = "fmi3GetNominalsOfContinuousStates")]
    public static Status GetNominalsOfContinuousStates(nint instance) => Session.Refuse(instance, "fmi3GetNominalsOfContinuousStates");

    [UnmanagedCallersOnly(EntryPoint = "fmi3GetNumberOfEventIndicators")]
    public static Status GetNumberOfEventIndicators(nint instance) => Session.Refuse(instance, "fmi3GetNumberOfEventIndicators");

    [UnmanagedCallersOnly(EntryPoint = "fmi3GetNumberOfContinuousStates")]
    public static Status GetNumberOfContinuousStates(nint instance) => Session.Refuse(instance, "fmi3GetNumberOfContinuousStates");

    [UnmanagedCallersOnly(EntryPoint = "fmi3ActivateModelPartition")]
    public static Status ActivateModelPartition(nint instance) => Session.Refuse(instance, "fmi3ActivateModelPartition");
}
