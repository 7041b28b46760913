/* What kind of file this is, by the bytes that it starts with. */
#ifndef CHULL_INPUT_SIGNATURES_H
#define CHULL_INPUT_SIGNATURES_H

#include "input/formats/format.h"

/* When a signature is looked for. */
typedef enum {
    IN_BYTES, /* first, whatever the options say */
    IN_TEXT,  /* after a byte-order mark and the lines to skip */
    IN_REST   /* in text that proved to be no table */
} SignatureStage;

/* It has one of `reader`, `decompressor` and `advice`. */
typedef struct {
    SignatureStage stage;
    Text magic;              /* what the file starts with */
    const char *contains;    /* if set, this must be in its head too */
    bool (*test)(Text head); /* if set, this must hold too */
    const char *name;
    const char *advice; /* how to convert it to what chull reads */
    const char *decompressor;
    const InputFormat *reader; /* which must recognise it too, if it has a way to */
} Signature;

/* The first that matches, or NULL. */
const Signature *signature_find(SignatureStage stage, Head head, const ReadOptions *options);

/* Fails, with the format's name and the advice, if the signature is one that has advice. */
bool signature_is_readable(const Signature *signature, Failure *failure);

#define NPY_MAGIC "\x93NUMPY"

#endif
