/* What a model gives to the adapters for FMI 2 and FMI 3. Its whole state is one array of doubles. */
#ifndef MODEL_H
#define MODEL_H

#include <stddef.h>

typedef enum { PARAMETER, TUNABLE, INPUT, OUTPUT, LOCAL } Role;

/* A variable's position in the table is its value reference. */
typedef struct {
    const char *name;
    Role role;
    const char *unit;
    double start;
    const char *description;
    int follows_inputs; /* for an output: whether it depends on the inputs directly */
} Variable;

typedef struct {
    const char *identifier;
    const char *token;
    const char *description;
    const Variable *variables;
    size_t count;

    /* Sets the outputs and states from the parameters and inputs. Returns what is wrong with the parameters, or NULL. */
    const char *(*initialize)(double *values);

    /* Advances by a step in s, with the inputs held. */
    void (*step)(double *values, double seconds);
} Model;

extern const Model model;

static inline double clamp(double value, double low, double high)
{
    return value < low ? low : value > high ? high : value;
}

#endif
