/* Offers the test model through both versions of FMI. It leaves out the functions that an importer need not call. */
#include "mirror.h"

#define ACCESSORS(version, name, type)                                                                                              \
    int fmi##version##Get##name(Mirror *m, uint32_t *refs, size_t n, char *to) { return copy_cells(m, refs, n, to, sizeof(type), 0); } \
    int fmi##version##Set##name(Mirror *m, uint32_t *refs, size_t n, char *from) { return copy_cells(m, refs, n, from, sizeof(type), 1); }

#define COMMON(version, real, state, deserialize)                                                                                   \
    int fmi##version##ExitInitializationMode(Mirror *m) { return move(m, "exit initialization", INITIALIZING, STEPPING); }          \
    int fmi##version##Terminate(Mirror *m) { return terminate(m); }                                                                 \
    void fmi##version##FreeInstance(Mirror *m) { destroy(m); }                                                                      \
    int fmi##version##Get##real(Mirror *m, uint32_t *refs, size_t n, double *to) { return get_reals(m, refs, n, to); }              \
    int fmi##version##Set##real(Mirror *m, uint32_t *refs, size_t n, double *from) { return set_reals(m, refs, n, from); }          \
    int fmi##version##GetString(Mirror *m, uint32_t *refs, size_t n, const char **to) { return get_texts(m, refs, n, to); }         \
    int fmi##version##SetString(Mirror *m, uint32_t *refs, size_t n, const char **from) { return set_texts(m, refs, n, from); }     \
    int fmi##version##Get##state(Mirror *m, void **saved) { return copy_state(saved, &m->s); }                                      \
    int fmi##version##Set##state(Mirror *m, State *saved) { return m->s = *saved, OK; }                                             \
    int fmi##version##Free##state(Mirror *m, void **saved) { return free(*saved), *saved = NULL, OK; }                              \
    int fmi##version##Serialized##state##Size(Mirror *m, void *saved, size_t *size) { return *size = sizeof(State), OK; }           \
    int fmi##version##Serialize##state(Mirror *m, void *saved, void *bytes, size_t size) { return copy_state(&bytes, saved); }      \
    int fmi##version##deserialize##state(Mirror *m, void *bytes, size_t size, void **saved) { return copy_state(saved, bytes); }

COMMON(2, Real, FMUstate, DeSerialize)
ACCESSORS(2, Integer, int) ACCESSORS(2, Boolean, int)

/* Accepts only a URI in its strict form, and decodes it once. */
Mirror *fmi2Instantiate(const char *name, int type, const char *guid, const char *uri, void **callbacks, int visible, int logging)
{
    char path[4096], *to = path;
    if (type != 1 || strncmp(uri, "file:///", 8) != 0)
        return NULL;
    for (const char *from = uri + 7; *from; from++, to++) {
        if ((unsigned char)*from <= ' ' || (unsigned char)*from > '~' || strchr("#?{}", *from))
            return NULL;
        *to = *from;
        if (*from == '%' && sscanf(from + 1, "%2hhx", to))
            from += 2;
    }
    strcpy(to, "/");
    ((void (*)(void *))callbacks[2])(((void *(*)(size_t, size_t))callbacks[1])(4, 8));
    return create((Mirror){.is_logging = logging, .log2 = callbacks[0], .environment = callbacks[4]}, guid, path);
}

int fmi2SetupExperiment(Mirror *m, int has_tolerance, double tolerance, double start, int has_stop, double stop)
{
    m->s.reals[TIME] = start;
    m->stop = has_stop ? stop : INFINITY;
    return m->s.mode == INSTANTIATED ? OK : ERROR;
}

int fmi2EnterInitializationMode(Mirror *m) { return move(m, "enter initialization", INSTANTIATED, INITIALIZING); }
int fmi2DoStep(Mirror *m, double time, double size, int never_back) { return step(m, time, size); }
int fmi2GetRealStatus(Mirror *m, int kind, double *value) { return *value = m->s.reals[TIME], kind == 2 ? OK : DISCARD; }
int fmi2GetBooleanStatus(Mirror *m, int kind, int *value) { return *value = has(m, "stop"), kind == 3 ? OK : DISCARD; }

COMMON(3, Float64, FMUState, Deserialize)
ACCESSORS(3, Float32, float) ACCESSORS(3, Boolean, bool)
ACCESSORS(3, Int8, int8_t) ACCESSORS(3, Int16, int16_t) ACCESSORS(3, Int32, int32_t) ACCESSORS(3, Int64, int64_t)
ACCESSORS(3, UInt8, int8_t) ACCESSORS(3, UInt16, int16_t) ACCESSORS(3, UInt32, int32_t) ACCESSORS(3, UInt64, int64_t)

Mirror *fmi3InstantiateCoSimulation(
    const char *name, const char *token, const char *resources, bool visible, bool logging, bool uses_events, bool may_return_early,
    void *intermediate, size_t intermediate_count, void *environment, void *logger, void *intermediate_update)
{
    Mirror given = {.is_logging = logging, .may_return_early = may_return_early, .log3 = logger, .environment = environment};
    return create(given, token, resources);
}

int fmi3EnterConfigurationMode(Mirror *m) { return move(m, "enter configuration", INSTANTIATED, CONFIGURING); }
int fmi3ExitConfigurationMode(Mirror *m) { return move(m, "exit configuration", CONFIGURING, INSTANTIATED); }

int fmi3EnterInitializationMode(Mirror *m, bool has_tolerance, double tolerance, double start, bool has_stop, double stop)
{
    return fmi2SetupExperiment(m, has_tolerance, tolerance, start, has_stop, stop) == OK ? fmi2EnterInitializationMode(m) : ERROR;
}

int fmi3GetBinary(Mirror *m, uint32_t *refs, size_t n, size_t *sizes, const char **to)
{
    return *sizes = m->s.binary_size, *to = m->s.binary, OK;
}

int fmi3SetBinary(Mirror *m, uint32_t *refs, size_t n, size_t *sizes, const char **from)
{
    return memcpy(m->s.binary, *from, m->s.binary_size = *sizes), OK;
}

int fmi3DoStep(Mirror *m, double time, double size, bool never_back, bool *has_event, bool *terminates, bool *is_early, double *reached)
{
    int status = step(m, time, size);
    *reached = m->s.reals[TIME];
    *has_event = false;
    *terminates = status == DISCARD && has(m, "stop");
    *is_early = status == OK && *reached < time + size;
    return *terminates ? OK : status;
}
