/*
 * A host that knows nothing of .NET. It loads an exported battery, drives it through FMI 2 and FMI 3 on several threads,
 * rolls it back, unloads it and does it all again.
 *
 *   host LIBRARY RESOURCES TOKEN DEMAND_REFERENCE SOC_REFERENCE
 */
#include <dlfcn.h>
#include <pthread.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>

#define CHECK(condition) ((condition) ? (void)0 : (fprintf(stderr, "line %d: %s\n", __LINE__, #condition), exit(1)))
#define FUNCTION(result, name, ...) ((result(*)(__VA_ARGS__))find(name))

enum { THREADS = 4, INSTANCES = 50, STEPS = 100 };

static void *library;
static const char *resources, *token;
static unsigned demand, soc;

static void *find(const char *name) {
    void *function = dlsym(library, name);
    CHECK(function);
    return function;
}

static void log3(void *environment, int status, const char *category, const char *message) {
    fprintf(stderr, "%s\n", message);
}

static double run2(void) {
    void *callbacks[5] = {0};
    double power = 50000, charge;
    void *fmu = FUNCTION(void *, "fmi2Instantiate", const char *, int, const char *, const char *, void *, int, int)(
        "pack", 1, token, resources, callbacks, 0, 0);
    CHECK(fmu);
    CHECK(!FUNCTION(int, "fmi2SetupExperiment", void *, int, double, double, int, double)(fmu, 0, 0, 0, 0, 0));
    CHECK(!FUNCTION(int, "fmi2EnterInitializationMode", void *)(fmu));
    CHECK(!FUNCTION(int, "fmi2ExitInitializationMode", void *)(fmu));
    CHECK(!FUNCTION(int, "fmi2SetReal", void *, unsigned *, size_t, double *)(fmu, &demand, 1, &power));
    CHECK(!FUNCTION(int, "fmi2DoStep", void *, double, double, int)(fmu, 0, STEPS, 1));
    CHECK(!FUNCTION(int, "fmi2GetReal", void *, unsigned *, size_t, double *)(fmu, &soc, 1, &charge));
    CHECK(!FUNCTION(int, "fmi2Terminate", void *)(fmu));
    FUNCTION(void, "fmi2FreeInstance", void *)(fmu);
    return charge;
}

static int step3(void *fmu, double from, double size) {
    bool event, terminate, early;
    double reached;
    return FUNCTION(int, "fmi3DoStep", void *, double, double, bool, bool *, bool *, bool *, double *)(
        fmu, from, size, false, &event, &terminate, &early, &reached);
}

static void detour(void *fmu, double now) {
    void *state = NULL, *copy = NULL;
    size_t size;
    CHECK(!FUNCTION(int, "fmi3GetFMUState", void *, void **)(fmu, &state));
    CHECK(!FUNCTION(int, "fmi3SerializedFMUStateSize", void *, void *, size_t *)(fmu, state, &size));
    char *bytes = malloc(size);
    CHECK(!FUNCTION(int, "fmi3SerializeFMUState", void *, void *, char *, size_t)(fmu, state, bytes, size));
    CHECK(!FUNCTION(int, "fmi3FreeFMUState", void *, void **)(fmu, &state) && !state);
    CHECK(!step3(fmu, now, 7.5));
    CHECK(!FUNCTION(int, "fmi3Reset", void *)(fmu));
    CHECK(!FUNCTION(int, "fmi3DeserializeFMUState", void *, char *, size_t, void **)(fmu, bytes, size, &copy));
    CHECK(!FUNCTION(int, "fmi3SetFMUState", void *, void *)(fmu, copy));
    free(bytes);
}

static double run3(void) {
    double power = 50000, charge;
    void *fmu = FUNCTION(void *, "fmi3InstantiateCoSimulation", const char *, const char *, const char *, bool, bool, bool, bool, void *,
                         size_t, void *, void *, void *)("pack", token, resources, 0, 0, 0, 0, NULL, 0, NULL, (void *)log3, NULL);
    CHECK(fmu);
    CHECK(!FUNCTION(int, "fmi3EnterInitializationMode", void *, bool, double, double, bool, double)(fmu, false, 0, 0, true, STEPS));
    CHECK(!FUNCTION(int, "fmi3SetFloat64", void *, unsigned *, size_t, double *, size_t)(fmu, &demand, 1, &power, 1));
    CHECK(!FUNCTION(int, "fmi3ExitInitializationMode", void *)(fmu));
    for (int step = 0; step < STEPS; step++) {
        if (step == STEPS / 2)
            detour(fmu, step);
        CHECK(!step3(fmu, step, 1));
    }
    CHECK(!FUNCTION(int, "fmi3GetFloat64", void *, unsigned *, size_t, double *, size_t)(fmu, &soc, 1, &charge, 1));
    FUNCTION(void, "fmi3FreeInstance", void *)(fmu);
    return charge;
}

static void *work(void *expected) {
    for (int count = 0; count < INSTANCES; count++)
        CHECK(run2() == *(double *)expected && run3() == *(double *)expected);
    return NULL;
}

int main(int count, char **arguments) {
    CHECK(count == 6);
    resources = arguments[2], token = arguments[3], demand = atoi(arguments[4]), soc = atoi(arguments[5]);
    for (int load = 0; load < 3; load++) {
        library = dlopen(arguments[1], RTLD_NOW | RTLD_LOCAL);
        CHECK(library);
        double expected = run3();
        pthread_t threads[THREADS];
        for (int index = 0; index < THREADS; index++)
            CHECK(!pthread_create(&threads[index], NULL, work, &expected));
        for (int index = 0; index < THREADS; index++)
            CHECK(!pthread_join(threads[index], NULL));
        CHECK(step3(NULL, 0, 1) == 3);
        CHECK(!dlclose(library));
        printf("%.17g\n", expected);
    }
    return 0;
}
