/* Opens and closes the editor, and changes the panel that it draws for. */
#include "app/editor/private.h"

static void note_clipped(const Editor *editor, Buffer *notes)
{
    Clipped clipped = {0};
    for (size_t slot = 0; slot < editor->font.slot_count; slot++) {
        const Glyph *glyph = editor->font.slots[slot];
        if (glyph && glyph_overflows(glyph, editor->face.window))
            clipped_add(&clipped, glyph_key(glyph));
    }
    clipped_report(&clipped, &editor->face, notes);
}

bool editor_open(Editor *editor, const Setup *setup, const char *path, Buffer *notes, Error *error)
{
    *editor = (Editor){.setup = *setup, .loose = settings_unset()};
    if (!storage_open(editor, path, notes, error) ||
        !setup_panel(setup, &editor->script, &editor->panel, notes, error) ||
        !setup_check_features(setup, &editor->panel, error)) {
        storage_close(editor);
        return false;
    }
    face_open(&editor->face, &editor->font, editor->panel.part->family->height);
    note_clipped(editor, notes);
    catalogue_rebuild(editor);
    editor->current = editor_find(editor, (GlyphKey){'A', NULL});
    history_open(editor);
    recovery_open(editor, path);
    return true;
}

void editor_close(Editor *editor)
{
    recovery_close(editor);
    history_close(editor);
    catalogue_close(editor);
    face_close(&editor->face);
    storage_close(editor);
    *editor = (Editor){0};
}

/* Gives the file a value of the set-up, in place of any flag. */
static void record(Editor *editor, Setting setting, int32_t value)
{
    storage_record(editor, &editor->font, setting, value);
    editor->setup.settings.values[setting] = UNSET;
}

/* Keeps the rotation and the pins if the part can have them, else the pins, else the rotation. */
static bool fit_panel(Setup *setup, const Editor *editor, Panel *panel, Error *error)
{
    for (unsigned dropped = 0; dropped < 4; dropped++) {
        setup->settings.values[SETTING_ROTATE] =
            (int32_t)(dropped & 1 ? ROTATION_0 : editor->panel.rotation);
        setup->pins = dropped & 2 ? NULL : editor->setup.pins;
        if (setup_panel(setup, &editor->script, panel, NULL, error))
            return true;
    }
    return false;
}

bool editor_set_panel(Editor *editor, const Part *part, uint16_t modules, Error *error)
{
    if (!modules)
        return FAIL(error, "there must be at least one module");
    const uint16_t most = part_modules_max(part);
    Setup setup = editor->setup;
    setup.part = part->name;
    setup.settings.values[SETTING_MODULES] = modules < most ? modules : most;
    Panel panel;
    if (!fit_panel(&setup, editor, &panel, error))
        return false;

    edit_begin(editor, SUBJECT_SETUP);
    script_set_text(&editor->font, 0, "part", part->name);
    editor->setup.part = NULL;
    editor->setup.pins = setup.pins;
    record(editor, SETTING_MODULES, panel.modules);
    if (panel.rotation != editor->panel.rotation)
        record(editor, SETTING_ROTATE, (int32_t)panel.rotation);
    editor->panel = panel;
    edit_end(editor);
    return true;
}

bool editor_set_setup(Editor *editor, Setting setting, int32_t value, Error *error)
{
    const Settings defaults = settings_unset();
    if (value == UNSET)
        value = settings_get(&defaults, setting);
    Setup setup = editor->setup;
    setup.part = editor->panel.part->name;
    setup.settings.values[setting] = value;
    Panel panel;
    if (!setup_panel(&setup, &editor->script, &panel, NULL, error))
        return false;
    edit_begin(editor, SUBJECT_SETUP);
    record(editor, setting, value);
    editor->panel = panel;
    edit_end(editor);
    return true;
}
