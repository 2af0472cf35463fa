/* Offers a model through FMI 3.0 for co-simulation. */
#include <stdbool.h>
#include "adapter.h"

typedef void (*Logger)(void *environment, Status status, const char *category, const char *message);

static void report(const Instance *self, const char *message)
{
    ((Logger)self->logger)(self->environment, STATUS_ERROR, "logStatusError", message);
}

EXPORT const char *fmi3GetVersion(void) { return "3.0"; }
EXPORT Status fmi3SetDebugLogging(Instance *self, bool on, size_t count, const char *const *categories) { return STATUS_OK; }
EXPORT Instance *fmi3InstantiateModelExchange(void) { return NULL; }
EXPORT Instance *fmi3InstantiateScheduledExecution(void) { return NULL; }

EXPORT Instance *fmi3InstantiateCoSimulation(
    const char *name, const char *token, const char *resources, bool visible, bool logging, bool uses_events, bool may_return_early,
    const uint32_t *intermediate, size_t intermediate_count, void *environment, Logger logger, void *intermediate_update)
{
    return create(name, token, (void (*)(void))logger, environment);
}

EXPORT Status fmi3EnterInitializationMode(Instance *self, bool has_tolerance, double tolerance, double start, bool has_stop, double stop)
{
    self->values[model.count] = start;
    return STATUS_OK;
}

EXPORT Status fmi3GetFloat64(Instance *self, const uint32_t *references, size_t count, double *values, size_t value_count)
{
    return count == value_count ? get(self, references, count, values) : fail(self, "the model has no arrays");
}

EXPORT Status fmi3SetFloat64(Instance *self, const uint32_t *references, size_t count, const double *values, size_t value_count)
{
    return count == value_count ? set(self, references, count, values) : fail(self, "the model has no arrays");
}

EXPORT Status fmi3DoStep(
    Instance *self, double time, double seconds, bool never_back, bool *has_event, bool *terminates, bool *is_early, double *reached)
{
    *has_event = *terminates = *is_early = false;
    *reached = time + seconds;
    return step(self, time, seconds);
}

EXPORT Status fmi3ExitInitializationMode(Instance *self) { return begin_stepping(self); }
EXPORT Status fmi3Terminate(Instance *self) { return STATUS_OK; }
EXPORT Status fmi3Reset(Instance *self) { return reset(self); }
EXPORT void fmi3FreeInstance(Instance *self) { free(self); }

STATE_FUNCTIONS(
    fmi3GetFMUState, fmi3SetFMUState, fmi3FreeFMUState, fmi3SerializedFMUStateSize, fmi3SerializeFMUState, fmi3DeserializeFMUState)

#define NO_VARIABLES(type) NONE_OF_TYPE(fmi3Get##type) NONE_OF_TYPE(fmi3Set##type)
NO_VARIABLES(Float32) NO_VARIABLES(Int8) NO_VARIABLES(UInt8) NO_VARIABLES(Int16) NO_VARIABLES(UInt16) NO_VARIABLES(Int32)
NO_VARIABLES(UInt32) NO_VARIABLES(Int64) NO_VARIABLES(UInt64) NO_VARIABLES(Boolean) NO_VARIABLES(String) NO_VARIABLES(Binary)
NO_VARIABLES(Clock)

UNSUPPORTED(fmi3EnterEventMode) UNSUPPORTED(fmi3GetNumberOfVariableDependencies) UNSUPPORTED(fmi3GetVariableDependencies)
UNSUPPORTED(fmi3GetDirectionalDerivative) UNSUPPORTED(fmi3GetAdjointDerivative) UNSUPPORTED(fmi3EnterConfigurationMode)
UNSUPPORTED(fmi3ExitConfigurationMode) UNSUPPORTED(fmi3GetIntervalDecimal) UNSUPPORTED(fmi3GetIntervalFraction)
UNSUPPORTED(fmi3GetShiftDecimal) UNSUPPORTED(fmi3GetShiftFraction) UNSUPPORTED(fmi3SetIntervalDecimal)
UNSUPPORTED(fmi3SetIntervalFraction) UNSUPPORTED(fmi3SetShiftDecimal) UNSUPPORTED(fmi3SetShiftFraction)
UNSUPPORTED(fmi3EvaluateDiscreteStates) UNSUPPORTED(fmi3UpdateDiscreteStates) UNSUPPORTED(fmi3EnterContinuousTimeMode)
UNSUPPORTED(fmi3CompletedIntegratorStep) UNSUPPORTED(fmi3SetTime) UNSUPPORTED(fmi3SetContinuousStates)
UNSUPPORTED(fmi3GetContinuousStateDerivatives) UNSUPPORTED(fmi3GetEventIndicators) UNSUPPORTED(fmi3GetContinuousStates)
UNSUPPORTED(fmi3GetNominalsOfContinuousStates) UNSUPPORTED(fmi3GetNumberOfEventIndicators) UNSUPPORTED(fmi3GetNumberOfContinuousStates)
UNSUPPORTED(fmi3EnterStepMode) UNSUPPORTED(fmi3GetOutputDerivatives) UNSUPPORTED(fmi3ActivateModelPartition)
