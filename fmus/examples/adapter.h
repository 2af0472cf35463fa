/* What the adapters for FMI 2 and FMI 3 share. Each defines report() and includes this file once. */
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include "model.h"

#ifdef _WIN32
#define EXPORT __declspec(dllexport)
#else
#define EXPORT __attribute__((visibility("default")))
#endif

/* The standards want every function to be there, also those that the description rules out. */
#define UNSUPPORTED(function) EXPORT Status function(Instance *self) { return fail(self, #function " is not supported"); }
#define NONE_OF_TYPE(function)                                                         \
    EXPORT Status function(Instance *self, const uint32_t *references, size_t count)   \
    {                                                                                  \
        return count == 0 ? STATUS_OK : fail(self, "all variables are real numbers"); \
    }

typedef enum { STATUS_OK = 0, STATUS_ERROR = 3 } Status;

typedef struct {
    void (*logger)(void);
    void *environment;
    char name[128];
    int is_stepping;
    double values[]; /* the model's variables, then the time */
} Instance;

static void report(const Instance *self, const char *message);

static size_t state_size(void) { return (model.count + 1) * sizeof(double); }

static Status fail(const Instance *self, const char *message)
{
    if (self->logger)
        report(self, message);
    return STATUS_ERROR;
}

static Status reset(Instance *self)
{
    for (size_t k = 0; k < model.count; k++)
        self->values[k] = model.variables[k].start;
    self->values[model.count] = 0;
    self->is_stepping = 0;
    return STATUS_OK;
}

static Instance *create(const char *name, const char *token, void (*logger)(void), void *environment)
{
    Instance *self = calloc(1, sizeof(Instance) + state_size());
    if (!self)
        return NULL;
    self->logger = logger;
    self->environment = environment;
    strncpy(self->name, name ? name : "", sizeof self->name - 1);
    reset(self);
    if (token && strcmp(token, model.token) == 0)
        return self;
    fail(self, "the model description belongs to another binary");
    free(self);
    return NULL;
}

static Status initialize(Instance *self)
{
    const char *objection = model.initialize(self->values);
    return objection ? fail(self, objection) : STATUS_OK;
}

static Status begin_stepping(Instance *self)
{
    self->is_stepping = 1;
    return initialize(self);
}

static Status get(Instance *self, const uint32_t *references, size_t count, double *values)
{
    if (!self->is_stepping && initialize(self) != STATUS_OK)
        return STATUS_ERROR;
    for (size_t k = 0; k < count; k++) {
        if (references[k] > model.count)
            return fail(self, "unknown value reference");
        values[k] = self->values[references[k]];
    }
    return STATUS_OK;
}

static Status set(Instance *self, const uint32_t *references, size_t count, const double *values)
{
    for (size_t k = 0; k < count; k++) {
        Role role = references[k] < model.count ? model.variables[references[k]].role : LOCAL;
        if (role == OUTPUT || role == LOCAL || (role == PARAMETER && self->is_stepping))
            return fail(self, "this variable cannot be set now");
        self->values[references[k]] = values[k];
    }
    return STATUS_OK;
}

static Status step(Instance *self, double time, double seconds)
{
    if (!self->is_stepping || !(seconds > 0))
        return fail(self, "a step must follow initialisation and be longer than 0");
    model.step(self->values, seconds);
    self->values[model.count] = time + seconds;
    return STATUS_OK;
}

/* A saved state is a copy of the values, which is also its serialised form. */
static Status copy_state(Instance *self, const void *source, size_t size, void **state)
{
    if (size != state_size() || (!*state && !(*state = malloc(size))))
        return fail(self, "the state has the wrong size, or memory has run out");
    memcpy(*state, source, size);
    return STATUS_OK;
}

static Status free_state(void **state)
{
    if (state) {
        free(*state);
        *state = NULL;
    }
    return STATUS_OK;
}

#define STATE_FUNCTIONS(get, set, release, measure, serialize, deserialize)                                                       \
    EXPORT Status get(Instance *self, void **state) { return copy_state(self, self->values, state_size(), state); }               \
    EXPORT Status set(Instance *self, void *state) { return copy_state(self, state, state_size(), &(void *){self->values}); }     \
    EXPORT Status release(Instance *self, void **state) { return free_state(state); }                                             \
    EXPORT Status measure(Instance *self, void *state, size_t *size) { *size = state_size(); return STATUS_OK; }                  \
    EXPORT Status serialize(Instance *self, void *state, void *to, size_t size) { return copy_state(self, state, size, &to); }    \
    EXPORT Status deserialize(Instance *self, const void *from, size_t size, void **state) { return copy_state(self, from, size, state); }
