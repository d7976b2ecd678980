# Reads the extension script, and writes a C++ header that says what it declares for each type.
# src/pg/summary/register.h checks each class against that.

# The function that a line starts to create, and the type of its first argument.
/^CREATE (FUNCTION|AGGREGATE) / {
  split($0, word, /[ (),]+/)
  name = word[3]
  if (name == "summary_total") types[++count] = word[5]
  if (name == "summary_resize") resizes[word[5]] = 1
  if ($0 ~ /weight float8/) weighted[name] = 1
  declared[name] = 1
}
/VOLATILE/ { volatile[name] = 1 }

function flag(holds) { return holds ? "true" : "false" }

END {
  print "// Written by scripts/sql-flags.awk.\n#pragma once\n\nnamespace summaries::sql_flags {\n"
  print "struct Flags {\n  bool random, resizes, linear, timed;\n};\n"
  for (at = 1; at <= count; at++) {
    type = types[at]
    printf "inline constexpr Flags %s{%s, %s, %s, %s};\n", type, flag((type "_union") in volatile),
      flag(type in resizes), flag((type "_frame_final") in declared), flag(!((type "_agg") in weighted))
  }
  print "\n}  // namespace summaries::sql_flags"
}
