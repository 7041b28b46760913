#include "input/bytes/blocks.h"

#include "input/row.h"

void blocks_start(Blocks *blocks, Source *source, const Dialect *dialect, size_t record_bytes,
                  uint64_t most_rows)
{
    const size_t unit = size_max(record_bytes, 1);
    *blocks = (Blocks){source,
                       dialect,
                       record_bytes,
                       most_rows,
                       source_offset(source),
                       size_max(BLOCK_BYTES / unit, 1) * unit,
                       .has_limit = most_rows != ALL_ROWS,
                       .room = dialect ? ROW_LIMIT : 0};
    /* What is in hand and fits one block needs no more memory than its own size. */
    if (source->ended && source_ahead(source).length < blocks->size) {
        blocks->size = source_ahead(source).length + 1;
        blocks->room = 0;
    }
    pthread_mutex_init(&blocks->dealing, NULL);
    pthread_mutex_init(&blocks->carrying, NULL);
    pthread_cond_init(&blocks->turn_changed, NULL);
}

void blocks_free(Blocks *blocks)
{
    pthread_mutex_destroy(&blocks->dealing);
    pthread_mutex_destroy(&blocks->carrying);
    pthread_cond_destroy(&blocks->turn_changed);
    buffer_free(&blocks->carry);
}

void blocks_stop(Blocks *blocks)
{
    blocks->stopped = true;
}

static BlockStatus read_block(Blocks *blocks, Block *block, Failure *failure)
{
    if (!block->buffer)
        block->buffer = memory_new(blocks->room + blocks->size + BLOCK_PADDING, 1);
    char *const into = block->buffer + blocks->room;
    size_t got = 0;
    bool ok = true;
    pthread_mutex_lock(&blocks->dealing);
    const bool wanted = !blocks->stopped;
    block->number = blocks->dealt;
    blocks->dealt += wanted;
    if (wanted && blocks->offset < 0)
        ok = source_read(blocks->source, into, blocks->size, &got, failure);
    pthread_mutex_unlock(&blocks->dealing);
    if (!wanted)
        return BLOCK_NONE;
    if (blocks->offset >= 0)
        ok =
            source_read_at(blocks->source, blocks->offset + (int64_t)(block->number * blocks->size),
                           into, blocks->size, &got, failure);
    block->text = (Text){into, got};
    return ok ? BLOCK_READ : BLOCK_FAILED;
}

/* Where the last whole row ends, if a row starts after the block's first line end. That is nearly
 * always so, and lets the search for quotes be made before the block's turn. */
typedef struct {
    const char *row, *cut;
    uint64_t rows; /* between those, if there is a limit */
} Guess;

/* Takes up to `most` rows, and the blank lines and comments before them, and counts the rows. */
static uint64_t take_rows(const Dialect *dialect, Text *text, uint64_t most)
{
    uint64_t rows = 0;
    while (rows < most && (*text = text_past_gap(*text)).length > 0) {
        rows += !is_comment_mark(dialect->comments, text->bytes[0]);
        *text = text_past_line(*text);
    }
    return rows;
}

/* Of text that starts and ends with a line. Nearly always, each line feed ends one row. */
static uint64_t count_rows(const Dialect *dialect, Text text)
{
    enum {
        STRIDE = 240
    }; /* the counts of so many bytes fit in a byte, which makes quick vector code */
    uint64_t feeds = 0;
    size_t done = 0;
    uint8_t odd = text.length > 0 && text.bytes[0] <= '#';
    for (; done + STRIDE + 2 <= text.length && !odd; done += STRIDE) {
        const char *at = text.bytes + done;
        uint8_t count = 0;
        for (size_t i = 0; i < STRIDE; i++) {
            count = (uint8_t)(count + (at[i] == '\n'));
            odd |= (uint8_t)(((at[i] == '\n') & (at[i + 1] <= '#')) |
                             ((at[i] == '\r') & (at[i + 1] != '\n')));
        }
        feeds += count;
    }
    if (odd)
        return take_rows(dialect, &text, ALL_ROWS);
    text =
        text_between(line_start_before(text.bytes, text.bytes + done -
                                                       (done > 0 && text.bytes[done - 1] == '\r')),
                     text_end(text));
    return feeds + take_rows(dialect, &text, ALL_ROWS);
}

static Guess guess_cut(const Blocks *blocks, Text text)
{
    Text rows = text_past_line(text);
    rows.length = whole_rows_length(blocks->dialect, rows);
    return (Guess){rows.bytes, text_end(rows),
                   blocks->has_limit ? count_rows(blocks->dialect, rows) : 0};
}

static size_t find_cut(const Blocks *blocks, Text text, Guess guess)
{
    if (!blocks->dialect)
        return text.length;
    /* One byte more shows that a CR before the row is a whole line end. */
    const size_t before = (size_t)(guess.row - text.bytes);
    if (guess.cut > guess.row &&
        whole_rows_length(blocks->dialect, (Text){text.bytes, before + 1}) >= before)
        return (size_t)(guess.cut - text.bytes);
    return whole_rows_length(blocks->dialect, text);
}

/* Ends the input within this block, if the last wanted row is in it. */
static void apply_limit(Blocks *blocks, Block *block, Guess guess)
{
    Text text = block->text;
    uint64_t rows = 0;
    if (!blocks->dialect)
        rows = text.length / blocks->record_bytes;
    else if (guess.row && guess.cut == text_end(text))
        rows = count_rows(blocks->dialect, text_between(text.bytes, guess.row)) + guess.rows;
    else
        rows = count_rows(blocks->dialect, text);
    if (rows < blocks->rows_left) {
        blocks->rows_left -= rows;
        return;
    }
    if (blocks->dialect)
        take_rows(blocks->dialect, &text, blocks->rows_left);
    block->text.length = blocks->dialect ? block->text.length - text.length
                                         : blocks->rows_left * blocks->record_bytes;
    blocks->finished = true;
}

/* Puts the carry before the block, and makes the block's own unfinished row the new carry. */
static void hand_on(Blocks *blocks, Block *block, bool last, Guess guess)
{
    char *const start = block->buffer + blocks->room - blocks->carry.length;
    memcpy(start, buffer_text(&blocks->carry).bytes, blocks->carry.length);
    const Text all = text_between(start, text_end(block->text));
    const size_t cut = last ? all.length : find_cut(blocks, all, guess);
    /* A row too long to carry is left in the block, for its reader to refuse. */
    blocks->finished = last || all.length - cut > blocks->room;
    block->text = (Text){start, blocks->finished ? all.length : cut};
    blocks->carry.length = 0;
    buffer_add(&blocks->carry, text_after(all, block->text.length));
    if (blocks->has_limit)
        apply_limit(blocks, block, guess);
    memset(start + block->text.length, '\n', BLOCK_PADDING);
}

BlockStatus blocks_next(Blocks *blocks, Block *block, Failure *failure)
{
    BlockStatus status = read_block(blocks, block, failure);
    if (status == BLOCK_NONE)
        return status;
    const bool last = status == BLOCK_FAILED || block->text.length < blocks->size;
    const Guess guess = blocks->dialect && !last ? guess_cut(blocks, block->text) : (Guess){0};

    pthread_mutex_lock(&blocks->carrying);
    while (blocks->turn != block->number)
        pthread_cond_wait(&blocks->turn_changed, &blocks->carrying);
    if (blocks->finished)
        status = BLOCK_NONE;
    else
        hand_on(blocks, block, last, guess);
    if (blocks->finished)
        blocks_stop(blocks);
    blocks->turn++;
    pthread_cond_broadcast(&blocks->turn_changed);
    pthread_mutex_unlock(&blocks->carrying);
    return status;
}
