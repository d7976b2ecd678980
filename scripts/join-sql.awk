# Expands src/sql/summaries.sql into the extension script, on standard output.
#
#   @include FILE name=value "name=a value" ...   inserts a part, with these parameters set in it
#   @set name=value ...                           sets parameters for the rest of this part
#   @if name ... @end                             lines that count only if the parameter is yes. It
#                                                 may also be no, or unset. These nest
#   @name@                                        a parameter's value
#   @c(symbol)                                    the end of a C function, by default PARALLEL SAFE
#   `name`                                        "name", which a quoted value cannot hold
#   --: text                                      the COMMENT ON of the object created next
#
# Other comment lines are left out.

function die(message) {
  print "join-sql: " message > "/dev/stderr"
  exit 1
}

# `scope` holds the parameters as "\nname=value" each, the latest first.
function is_set(name, scope) {
  return index(scope, "\n" name "=") > 0
}

function value_of(name, scope,    value) {
  value = substr(scope, index(scope, "\n" name "=") + length(name) + 2)
  return substr(value, 1, index(value "\n", "\n") - 1)
}

function is_yes(name, scope,    value) {
  if (name !~ /^[a-z_]+$/) die("@if takes one name, not: " name)
  value = is_set(name, scope) ? value_of(name, scope) : "no"
  if (value != "yes" && value != "no") die(name " must be yes or no, not: " value)
  return value == "yes"
}

function substitute(line, scope,    name) {
  while (match(line, /@[a-z_]+@/)) {
    name = substr(line, RSTART + 1, RLENGTH - 2)
    if (!is_set(name, scope)) die("no parameter " name " in: " line)
    line = substr(line, 1, RSTART - 1) value_of(name, scope) substr(line, RSTART + RLENGTH)
  }
  return line
}

function assign(words, scope,    word) {
  while (match(words, /"[^"]*"|[^ "]+/)) {
    word = substr(words, RSTART, RLENGTH)
    words = substr(words, RSTART + RLENGTH)
    gsub(/"/, "", word)
    if (word !~ /^[a-z_]+=/) die("expected name=value, not: " word)
    scope = "\n" word scope
  }
  return scope
}

# What COMMENT ON calls the object that a line starts to create.
function object(line) {
  sub(/^CREATE /, "", line)
  if (match(line, /^(TYPE|TABLE|VIEW) [a-z_]+/)) return substr(line, 1, RLENGTH)
  line = substr(line, 1, index(line, ")"))
  gsub(/ DEFAULT [^,)]+/, "", line)
  return line
}

# `depth` counts the open @ifs, and `skipping` is the depth of the outermost false one, or 0.
function expand(file, scope,    line, status, part, comment, target, depth, skipping) {
  while ((status = (getline line < file)) > 0) {
    if (line ~ /^@if /) {
      depth++
      if (!is_yes(substr(line, 5), scope) && !skipping) skipping = depth
      continue
    }
    if (line == "@end") {
      if (!depth) die("@end without @if in " file)
      if (skipping == depth--) skipping = 0
      continue
    }
    if (skipping || line ~ /^--( |$)/) continue
    line = substitute(line, scope)
    if (line ~ /^@set /) {
      scope = assign(substr(line, 6), scope)
    } else if (line ~ /^@include /) {
      split(line, part, " ")
      expand(folder part[2], assign(substr(line, 10 + length(part[2])), scope))
      print ""
    } else if (line ~ /^--: /) {
      comment = substr(line, 5)
      gsub(/'/, "''", comment)
    } else {
      if (match(line, /@c\([a-z0-9_]+\)/)) {
        line = substr(line, 1, RSTART - 1) (index(line, "PARALLEL") ? "" : "PARALLEL SAFE ") \
          "LANGUAGE c AS 'MODULE_PATHNAME', '" \
          substr(line, RSTART + 3, RLENGTH - 4) "'" substr(line, RSTART + RLENGTH)
      }
      if (line ~ /^[ \t]*@[a-z]/) die("unknown directive in " file ": " line)
      gsub(/`/, "\"", line)
      if (comment != "" && target == "") target = object(line)
      print line
      if (target != "" && line ~ /;$/) {
        print "COMMENT ON " target " IS '" comment "';"
        comment = target = ""
      }
    }
  }
  if (status < 0) die("cannot read " file)
  if (depth) die("@if without @end in " file)
  close(file)
}

BEGIN {
  folder = ARGV[1]
  sub(/[^\/]*$/, "", folder)
  expand(ARGV[1], "")
}
