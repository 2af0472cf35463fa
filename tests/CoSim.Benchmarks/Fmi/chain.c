/* The bare loop that the FMU chain is measured against: set, step and get on each of several instances of an FMI 2 FMU. */
#include <dlfcn.h>
#include <math.h>
#include <stdlib.h>
#include <time.h>

static void ignore(void) {}

/* Makes steps of 0.1 s with the time as the first input. Returns the seconds that they took, or NaN if the time did not arrive. */
double run_chain(const char *binary, const char *guid, unsigned input, unsigned output, int count, int steps)
{
    void *library = dlopen(binary, RTLD_NOW), *callbacks[] = {ignore, calloc, free, NULL, NULL}, *instances[count];
    void *(*instantiate)(const char *, int, const char *, const char *, void *, int, int) = dlsym(library, "fmi2Instantiate");
    int (*set_up)(void *, int, double, double, int, double) = dlsym(library, "fmi2SetupExperiment");
    int (*enter)(void *) = dlsym(library, "fmi2EnterInitializationMode"), (*leave)(void *) = dlsym(library, "fmi2ExitInitializationMode");
    int (*set)(void *, unsigned *, size_t, double *) = dlsym(library, "fmi2SetReal");
    int (*get)(void *, unsigned *, size_t, double *) = dlsym(library, "fmi2GetReal");
    int (*step)(void *, double, double, int) = dlsym(library, "fmi2DoStep");
    void (*release)(void *) = dlsym(library, "fmi2FreeInstance");

    int status = 0;
    double value = NAN;
    for (int k = 0; k < count; k++) {
        instances[k] = instantiate("link", 1, guid, "file:///", callbacks, 0, 0);
        status |= set_up(instances[k], 0, 0, 0, 0, 0);
        status |= enter(instances[k]);
        status |= leave(instances[k]);
    }
    struct timespec began, ended;
    clock_gettime(CLOCK_MONOTONIC, &began);
    for (int n = 0; n < steps; n++) {
        double time = n / 10.0, size = (n + 1) / 10.0 - time;
        value = time;
        for (int k = 0; k < count; k++) {
            status |= set(instances[k], &input, 1, &value);
            status |= step(instances[k], time, size, 1);
            status |= get(instances[k], &output, 1, &value);
        }
    }
    clock_gettime(CLOCK_MONOTONIC, &ended);
    for (int k = 0; k < count; k++)
        release(instances[k]);
    dlclose(library);
    return status == 0 && value == (steps - 1) / 10.0 ? (ended.tv_sec - began.tv_sec) + 1e-9 * (ended.tv_nsec - began.tv_nsec) : NAN;
}
