/* Gives the chips whole words, for a source that has no wires and no times. */
#include "backends/sim/board.h"

static void write_chain(HcmsChain *chain, const Word *word, const uint8_t *bytes)
{
    hcms_chain_select(chain, word->kind == WORD_CONTROL);
    for (size_t i = 0; i < word->size; i++)
        for (int bit = 7; bit >= 0; bit--)
            hcms_chain_shift(chain, bytes[i] >> bit & 1);
    hcms_chain_deselect(chain);
    hcms_chain_latch(chain);
}

void sim_obey(Sim *sim, int64_t time_ps, const Word *word, const uint8_t *bytes)
{
    sim->judge.now = time_ps;
    switch (word->kind) {
    case WORD_RESET:
        judge_word(&sim->judge, WORD_RESET, 0, NULL, 0);
        board_reset(sim);
        break;
    case WORD_BLANK:
    case WORD_UNBLANK:
        sim_drive(sim, time_ps,
                  word->kind == WORD_BLANK ? sim->levels | BLANK : sim->levels & ~(uint32_t)BLANK);
        break;
    case WORD_LOAD:
        sim->chips[word->package].shift = bytes[0];
        load_chip_execute(&sim->chips[word->package]);
        break;
    case WORD_CONTROL:
    case WORD_DOTS:
        write_chain(&sim->chain, word, bytes);
        break;
    }
}
