/* Offers a model through FMI 2.0 for co-simulation. */
#include "adapter.h"

typedef void (*Logger)(void *environment, const char *instance, Status status, const char *category, const char *format, ...);

typedef struct {
    Logger logger;
    void *allocate, *free, *step_finished, *environment;
} Callbacks;

static void report(const Instance *self, const char *message)
{
    ((Logger)self->logger)(self->environment, self->name, STATUS_ERROR, "logStatusError", "%s", message);
}

EXPORT const char *fmi2GetTypesPlatform(void) { return "default"; }
EXPORT const char *fmi2GetVersion(void) { return "2.0"; }
EXPORT Status fmi2SetDebugLogging(Instance *self, int on, size_t count, const char *const *categories) { return STATUS_OK; }

EXPORT Instance *fmi2Instantiate(
    const char *name, int type, const char *guid, const char *resources, const Callbacks *callbacks, int visible, int logging)
{
    enum { CO_SIMULATION = 1 };
    return callbacks && type == CO_SIMULATION ? create(name, guid, (void (*)(void))callbacks->logger, callbacks->environment) : NULL;
}

EXPORT Status fmi2SetupExperiment(Instance *self, int has_tolerance, double tolerance, double start, int has_stop, double stop)
{
    self->values[model.count] = start;
    return STATUS_OK;
}

EXPORT Status fmi2EnterInitializationMode(Instance *self) { return STATUS_OK; }
EXPORT Status fmi2ExitInitializationMode(Instance *self) { return begin_stepping(self); }
EXPORT Status fmi2GetReal(Instance *self, const uint32_t *refs, size_t count, double *to) { return get(self, refs, count, to); }
EXPORT Status fmi2SetReal(Instance *self, const uint32_t *refs, size_t count, const double *from) { return set(self, refs, count, from); }
EXPORT Status fmi2DoStep(Instance *self, double time, double seconds, int never_back) { return step(self, time, seconds); }
EXPORT Status fmi2Terminate(Instance *self) { return STATUS_OK; }
EXPORT Status fmi2Reset(Instance *self) { return reset(self); }
EXPORT void fmi2FreeInstance(Instance *self) { free(self); }

STATE_FUNCTIONS(
    fmi2GetFMUstate, fmi2SetFMUstate, fmi2FreeFMUstate, fmi2SerializedFMUstateSize, fmi2SerializeFMUstate, fmi2DeSerializeFMUstate)

NONE_OF_TYPE(fmi2GetInteger) NONE_OF_TYPE(fmi2GetBoolean) NONE_OF_TYPE(fmi2GetString)
NONE_OF_TYPE(fmi2SetInteger) NONE_OF_TYPE(fmi2SetBoolean) NONE_OF_TYPE(fmi2SetString)

UNSUPPORTED(fmi2GetDirectionalDerivative) UNSUPPORTED(fmi2SetRealInputDerivatives) UNSUPPORTED(fmi2GetRealOutputDerivatives)
UNSUPPORTED(fmi2CancelStep) UNSUPPORTED(fmi2GetStatus) UNSUPPORTED(fmi2GetRealStatus) UNSUPPORTED(fmi2GetIntegerStatus)
UNSUPPORTED(fmi2GetBooleanStatus) UNSUPPORTED(fmi2GetStringStatus)
