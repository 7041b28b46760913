#include "input/layout/trial.h"

#include "input/layout/audit.h"
#include "input/layout/guess.h"

static uint64_t count_rows(const Sample *sample, const Layout *layout)
{
    uint64_t rows = 0;
    Fields fields = {0};
    for (Head head = sample->head; head.text.length > 0;) {
        const Span span = split_row(&layout->dialect, head.text, &fields);
        size_t data = 0;
        for (size_t i = 0; i < fields.filled; i++)
            data += cell_kind(fields.at[i].text) != CELL_TEXT;
        rows += head.line >= layout->body_line && data >= 2;
        head = (Head){text_between(span.next, text_end(head.text)), head.line + span.lines,
                      .whole = true};
    }
    free(fields.at);
    return rows;
}

void trial_run(Trial *trial, const Evidence *evidence, const ReadOptions *options)
{
    *trial = (Trial){evidence, .options = *options};
    Head head = evidence_head(evidence);
    for (; head.line <= options->skip; head.line++)
        head.text = text_past_line(head.text);
    trial->is_guessed =
        layout_guess(head, options, &trial->sample, &trial->layout, &trial->failure);
    if (!trial->is_guessed ||
        !audit_lines(&trial->sample, &trial->layout, options, &trial->doubts, &trial->failure))
        return;
    trial->failure.line = 0;
    const CountRow counts = audit_count_row(&trial->sample, &trial->layout);
    if (evidence->is_whole && counts.line > 0)
        audit_count(&counts, count_rows(&trial->sample, &trial->layout), &trial->doubts);
}

void trial_free(Trial *trial)
{
    sample_free(&trial->sample);
    layout_free(&trial->layout);
    free(trial->doubts.at);
}

Verdict trial_verdict(const Trial *trial, NumberedLine line)
{
    const Layout *layout = &trial->layout;
    Fields fields = {0};
    const Span span = split_row(&layout->dialect, line.text, &fields);
    Verdict verdict = ROW_VALID;
    if (span.kind != SPAN_FIELDS && span.kind != SPAN_COMMENT)
        verdict = ROW_FATAL;
    else if (fields.filled > 0 && line.number >= layout->body_line &&
             !judge_repeats_heading(layout, line.text))
        verdict = judge_fields(layout, &fields);
    free(fields.at);
    return verdict;
}

bool trial_settles(const Trial *trial, NumberedLine line)
{
    bool settled = trial->is_guessed &&
                   (trial->failure.line == 0 || trial->failure.line > line.number) &&
                   trial_verdict(trial, line) == ROW_VALID;
    for (size_t i = 0; i < trial->doubts.count; i++)
        settled &= trial->doubts.at[i].line != line.number;
    return settled;
}
