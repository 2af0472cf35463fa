/*
 * The model of the test FMU. It mirrors inputs to outputs, refuses every call that is out of order, logs each call when logging
 * is on, and misbehaves as its parameter "fault" says from "fault_time" on. MirrorFmu.cs describes its variables.
 */
#include <math.h>
#include <stdbool.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { OK, WARNING, DISCARD, ERROR, FATAL };
enum { INSTANTIATED = 1, CONFIGURING = 2, INITIALIZING = 4, STEPPING = 8, STOPPED = 16, TERMINATED = 32, FAILED = 64, LOST = 128 };
enum {
    REAL_IN = 1, REAL_OUT, GAIN, LENGTH, LENGTH_OUT, INTEGRAL, FAULT_TIME, TIME, STEPS, SHARED_STEPS, GAIN_SETS, TEMPERATURE,
    TEMPERATURE_OUT, RESOURCE, PROCESS, LIVING, FIRST_MIRRORED = 20, TEXT_IN = 26, FAULT = 28, BINARY_IN = 46,
    SIZE = 50, ARRAY_IN, ARRAY_OUT, WEIGHTS, MOST_ELEMENTS = 8, LONGEST_TEXT = 256
};

typedef struct {
    double reals[FIRST_MIRRORED], array[MOST_ELEMENTS], weights[MOST_ELEMENTS];
    uint64_t cells[SIZE + 1];
    char text[LONGEST_TEXT], fault[32], binary[LONGEST_TEXT];
    size_t binary_size;
    int mode;
} State;

typedef struct {
    State s;
    double stop;
    bool is_logging, may_return_early;
    void (*log2)(void *, const char *, int, const char *, const char *, ...);
    void (*log3)(void *, int, const char *, const char *);
    void *environment;
} Mirror;

#ifdef NEEDS_NEIGHBOUR
int neighbour_count(void);
#elif defined UNIQUE_COUNTER
__asm__(".data\n.globl counter\n.type counter, @gnu_unique_object\n.size counter, 4\ncounter: .long 0\n.text");
extern int counter;
#else
static int counter;
#endif
static int living;

static int say(Mirror *m, int status, const char *text)
{
    if (m->log2)
        m->log2(m->environment, "mirror", status, "test", "%s", text);
    else
        m->log3(m->environment, status, "test", text);
    return status;
}

static bool allows(Mirror *m, const char *call, int modes)
{
    if (m->is_logging)
        say(m, OK, call);
    if (!(m->s.mode & modes))
        say(m, ERROR, "illegal call");
    return m->s.mode & modes;
}

static int move(Mirror *m, const char *call, int from, int to) { return allows(m, call, from) ? (m->s.mode = to, OK) : ERROR; }
static bool has(Mirror *m, const char *fault) { return strcmp(m->s.fault, fault) == 0; }

static Mirror *create(Mirror given, const char *token, const char *resources)
{
    if (strcmp(token, "{mirror token}") != 0)
        return say(&given, ERROR, "wrong token"), NULL;
    Mirror *m = malloc(sizeof *m);
    *m = given;
    m->s = (State){.reals = {[GAIN] = 1, [LENGTH] = 100, [TEMPERATURE] = 20}, .array = {1, 2, 3}, .weights = {1, 1, 1},
                   .cells = {[24] = 1, [SIZE] = 3}, .text = "start", .mode = INSTANTIATED};
    char path[4200];
    snprintf(path, sizeof path, "%svalue.txt", resources);
    FILE *file = fopen(path, "r");
    if (file && fscanf(file, "%lf", &m->s.reals[RESOURCE]) >= 0)
        fclose(file);
    __sync_add_and_fetch(&living, 1);
    allows(m, "instantiate", INSTANTIATED);
    return m;
}

static void destroy(Mirror *m)
{
    allows(m, "free", ~LOST);
    __sync_sub_and_fetch(&living, 1);
    free(m);
}

static int terminate(Mirror *m)
{
    while (has(m, "hang at the end"))
        pause();
    return move(m, "terminate", STEPPING | STOPPED, TERMINATED);
}

static size_t count_of(Mirror *m, uint32_t reference) { return reference > SIZE ? m->s.cells[SIZE] : 1; }

static int get_reals(Mirror *m, const uint32_t *references, size_t count, double *values)
{
    double *r = m->s.reals;
    for (size_t k = 0; k < count; k++) {
        uint32_t at = references[k];
        for (size_t i = 0; i < count_of(m, at); i++)
            *values++ = at == REAL_OUT ? r[GAIN] * r[REAL_IN] : at == ARRAY_OUT ? m->s.weights[i] * m->s.array[i]
                : at == LENGTH_OUT || at == TEMPERATURE_OUT ? r[at - 1] : at == PROCESS ? getpid() : at == LIVING ? living : r[at];
    }
    return allows(m, "get", INITIALIZING | STEPPING | STOPPED | TERMINATED) ? OK : ERROR;
}

static int set_reals(Mirror *m, const uint32_t *references, size_t count, const double *values)
{
    int modes = INSTANTIATED | INITIALIZING | STEPPING;
    for (size_t k = 0; k < count; k++) {
        uint32_t at = references[k];
        m->s.reals[GAIN_SETS] += at == GAIN;
        modes &= at == LENGTH || at == TEMPERATURE || at == FAULT_TIME ? ~STEPPING : ~0;
        for (size_t i = 0; i < count_of(m, at); i++)
            *(at == ARRAY_IN ? &m->s.array[i] : at == WEIGHTS ? &m->s.weights[i] : &m->s.reals[at]) = *values++;
    }
    return allows(m, "set", modes) ? OK : ERROR;
}

/* An output has the odd reference that follows its input's. */
static int copy_cells(Mirror *m, const uint32_t *references, size_t count, char *values, size_t size, bool sets)
{
    for (size_t k = 0; k < count; k++, values += size) {
        void *cell = &m->s.cells[references[k] & ~1u];
        if (sets && references[k] == SIZE && m->s.mode != CONFIGURING)
            return say(m, ERROR, "illegal call");
        memcpy(sets ? cell : values, sets ? values : cell, size);
    }
    return OK;
}

static int get_texts(Mirror *m, const uint32_t *references, size_t count, const char **values)
{
    for (size_t k = 0; k < count; k++)
        values[k] = references[k] == FAULT ? m->s.fault : m->s.text;
    return OK;
}

static int set_texts(Mirror *m, const uint32_t *references, size_t count, const char **values)
{
    for (size_t k = 0; k < count; k++)
        strcpy(references[k] == FAULT ? m->s.fault : m->s.text, values[k]);
    return OK;
}

static int misbehave(Mirror *m)
{
    if (has(m, "crash"))
        say(m, ERROR, "last words"), *(volatile int *)NULL = 0;
    if (has(m, "exit"))
        exit(7);
    if (has(m, "hang") && say(m, WARNING, "hanging"))
        for (;;)
            pause();
    if (has(m, "error") || has(m, "fatal"))
        return m->s.mode = has(m, "error") ? FAILED : LOST, say(m, has(m, "error") ? ERROR : FATAL, "the solver gave up");
    if (has(m, "print"))
        puts("printed by the FMU"), fflush(stdout);
    if (has(m, "nan"))
        m->s.reals[INTEGRAL] = NAN;
    if (has(m, "variadic"))
        m->log2(m->environment, "mirror", WARNING, "test",
                "#r2# ## %s %d %5.2f%% %lld %g %g %g %g %g %g %g %g %e %c %s", "is", -42, 99.5, 1LL << 40,
                1., 2., 3., 4., 5., 6., 7., 8., 9., 'x', "end");
    if (has(m, "chatter"))
        m->log2(m->environment, "mirror", WARNING, "test", "step %g", m->s.reals[STEPS]);
    return OK;
}

/* A step that is cut short goes a quarter of a second. */
static int step(Mirror *m, double time, double size)
{
    double *r = m->s.reals;
    if (!allows(m, "step", STEPPING) || fabs(time - r[TIME]) > 1e-12 * fmax(1, fabs(time)) || time + size > m->stop || size <= 0)
        return say(m, ERROR, "bad step");
    int status = OK;
    if (m->s.fault[0] && time >= r[FAULT_TIME]) {
        if ((status = misbehave(m)) != OK)
            return status;
        if (has(m, "stop") || has(m, "discard"))
            status = DISCARD, m->s.mode = STOPPED;
        size = has(m, "stuck") ? 0 : status == DISCARD || (has(m, "early") && m->may_return_early) ? fmin(size, 0.25) : size;
    }
    r[INTEGRAL] += r[REAL_IN] * size;
    r[TIME] = time + size;
    r[STEPS]++;
#ifdef NEEDS_NEIGHBOUR
    r[SHARED_STEPS] = neighbour_count();
#else
    r[SHARED_STEPS] = ++counter;
#endif
    return status;
}

static int copy_state(void **to, const void *from) { return memcpy(*to ? *to : (*to = malloc(sizeof(State))), from, sizeof(State)), OK; }
