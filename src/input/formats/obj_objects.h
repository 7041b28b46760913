/* For -g object: the vertices of an OBJ mesh, and which of them each object uses. All is held to
 * the end, as faces may come anywhere, and a late "o" overrules every "g". */
#ifndef CHULL_INPUT_FORMATS_OBJ_OBJECTS_H
#define CHULL_INPUT_FORMATS_OBJ_OBJECTS_H

#include "input/formats/stream.h"

/* An "o" or a "g", and its range of the uses. */
typedef struct {
    Buffer name;
    size_t start, end;
} MeshPart;

typedef LIST_OF(MeshPart) MeshParts;

typedef LIST_OF(uint64_t) VertexNumbers; /* from 0 */

typedef struct {
    RowSink sink; /* stands in for the stream's own */
    RowSink *own;
    Cloud vertices; /* x is NaN in one that was passed over */
    VertexNumbers uses;
    MeshParts parts[2];             /* by "g", and by "o" */
    uint64_t highest, highest_line; /* of the vertices that are used, from 1 */
} MeshObjects;

void objects_start(MeshObjects *objects, Stream *stream);

/* Starts a part, which is named by the rest of the line. */
void objects_name(MeshObjects *objects, Stream *stream, bool is_object);

/* Takes a corner of a face, such as 3, -1 or 3/1/2. */
void objects_use(MeshObjects *objects, Stream *stream);

/* Gives the stream's own sink each object's vertices, and frees all. */
void objects_finish(MeshObjects *objects, Stream *stream);

#endif
