/* What languages print around and among the numbers of a list. */
#ifndef CHULL_INPUT_FORMATS_LIST_SYNTAX_H
#define CHULL_INPUT_FORMATS_LIST_SYNTAX_H

#include "input/formats/stream.h"

typedef enum {
    ELEMENT_NUMBER,
    ELEMENT_NULL,    /* taken */
    ELEMENT_LIST,    /* the stream is at its opening bracket */
    ELEMENT_NOTHING, /* something such as dtype=int32 was taken, or the stream has failed */
} Element;

static inline bool is_opener(int byte)
{
    return byte == '[' || byte == '(' || byte == '{';
}

Element list_classify_slowly(Stream *stream);

/* What starts with the byte `next`. */
static inline Element list_classify(Stream *stream, int next)
{
    if (is_digit((char)next) || next == '-')
        return ELEMENT_NUMBER;
    return is_opener(next) ? ELEMENT_LIST : list_classify_slowly(stream);
}

/* stream_coordinate, and also np.float64(1.5) and Mathematica's 1.5*^-3. */
void list_take_number(Stream *stream, double *value);

/* Steps over "points =", "p <-" or "Out[3]:". Only one, as two may name lists of x and y. */
void list_pass_assignment(Stream *stream);

/* After a semicolon, steps over the dots with which MATLAB goes on to the next line. */
void list_pass_continuation(Stream *stream);

/* Takes one of R's labels: [1], [[1]], [1,] or [,1]. */
bool list_take_label(Stream *stream);

/* A quick test, which lets through some text that is no list. */
bool list_may_start(Text text);

#endif
