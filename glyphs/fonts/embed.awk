# Turns the bundled yaff files into C: an array of strings for each, a string for each paragraph.
BEGIN { print "#include \"glyphs/fonts/bundled.h\"" }

FNR == 1 {
    if (NR > 1)
        print "\"\", NULL};"
    size = FILENAME
    sub(/.*\//, "", size)
    sub(/\.yaff$/, "", size)
    print "const char *const bundled_" size "[] = {"
}

/^#/ { next }

{
    gsub(/[\\"?]/, "\\\\&")
    print "\"" $0 "\\n\"" ($0 == "" ? "," : "")
}

END { print "\"\", NULL};" }
