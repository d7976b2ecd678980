# What must hold after a step. Each check dies with what it found.
package TableModel::Checks;

use strict;
use warnings;
use TableModel::Random qw(between chance pick some weighted);

# Its argument is the summary table or the plain query. Each row comes back as one text.
sub reader {
    my ($columns, $rest) = @_;
    return sub { 'SELECT ROW(' . join(', ', @{$columns}) . ")::text FROM $_[0] r" . ($rest ? " $rest" : '') };
}

sub both_queries {
    my ($definition, $reader) = @_;
    return map { $reader->($_) } $definition->name, '(' . $definition->plain_query . ')';
}

sub require_equal {
    my ($life, $found, $expected) = @_;
    $life->count('comparisons');
    $life->count('comparisons with rows') if @{$expected};
    return if join("\n", @{$found}) eq join("\n", @{$expected});
    my %surplus;
    $surplus{$_}++ for @{$found};
    $surplus{$_}-- for @{$expected};
    my @differences = map { ($surplus{$_} > 0 ? 'extra   ' : 'missing ') . $_ } grep { $surplus{$_} } sort keys %surplus;
    die join("\n  ", 'the summary table differs from the plain query',
        @differences ? @differences : ('in its order:', @{$found})) . "\n";
}

sub require_same_rows {
    my ($life, $session, @queries) = @_;
    return require_equal($life, map { [ sort $session->column($_) ] } @queries);
}

sub compare_whole {
    my ($life, $session, $definition) = @_;
    my ($kept, $plain) = both_queries($definition, reader([ $definition->columns ]));
    return require_same_rows($life, $session, chance(0.5) ? $kept : 'EXECUTE ' . $session->prepared($kept),
        'EXECUTE ' . $session->prepared($plain));
}

sub some_columns {
    my ($definition) = @_;
    my @columns = $definition->columns;
    return [ some(between(0, scalar @columns), @columns) ];
}

sub condition_on_groups {
    my ($definition) = @_;
    my $group = pick($definition->group_columns) // return 'true';
    my ($value, $other) = map { $definition->value_for($group) } 1, 2;
    return pick(map({ "$group $_ $value" } qw(= = < >= <>)), "$value > $group", "$group IN ($value, $other)",
        "$group BETWEEN $value AND $other", "$group IS NULL", "$group IS NOT NULL", "$group = (SELECT $value)");
}

sub compare_selected {
    my ($life, $session, $definition) = @_;
    my $condition = join pick(' AND ', ' OR ', ' AND NOT '), map { condition_on_groups($definition) } 1 .. between(1, 2);
    return require_same_rows($life, $session, both_queries($definition, reader(some_columns($definition), "WHERE $condition")));
}

sub compare_ordered {
    my ($life, $session, $definition) = @_;
    my @groups = $definition->group_columns or return;
    my @order = chance(0.6) ? @groups : some(between(1, scalar @groups), @groups);
    # Rows that tie may come in any order, so then only what they share is compared.
    my $columns = @order < @groups || $definition->hides_group ? \@order : [ $definition->columns ];
    my $rest = join ' ', chance(0.4) ? 'WHERE ' . condition_on_groups($definition) : (),
      'ORDER BY', join(', ', map { $_ . pick('', '', ' DESC', ' DESC', ' NULLS FIRST', ' DESC NULLS LAST') } @order),
      'LIMIT', pick(1, 1, 3, 'ALL');
    return require_equal($life, map { [ $session->column($_) ] } both_queries($definition, reader($columns, $rest)));
}

sub compare_with_parameter {
    my ($life, $session, $definition) = @_;
    my $group = pick($definition->group_columns) or return;
    my $value = chance(0.1) ? 'NULL' : $definition->value_for($group);
    my $reader = reader([ $definition->columns ], "WHERE $group " . pick('=', '>=') . ' $1');
    return require_same_rows($life, $session,
        map { 'EXECUTE ' . $session->prepared($_) . "($value)" } both_queries($definition, $reader));
}

# A nested loop starts the scan again for each value.
sub compare_rescanned {
    my ($life, $session, $definition) = @_;
    my $group = pick($definition->group_columns) or return;
    my $values = join ', ', map { '(' . $definition->value_for($group) . ')' } 1 .. 3;
    my $inner = reader(some_columns($definition), "WHERE $group = wanted OFFSET 0");
    my $reader = sub { "SELECT wanted::text || found FROM (VALUES $values) v (wanted), LATERAL (" . $inner->(@_) . ') l (found)' };
    return require_same_rows($life, $session, both_queries($definition, $reader));
}

sub compare_in_parallel {
    my ($life, $session, $definition) = @_;
    my @costs = qw(parallel_setup_cost parallel_tuple_cost min_parallel_table_scan_size);
    my ($kept, $plain) = both_queries($definition, reader([ $definition->columns ]));
    $session->run(map { "SET $_ = 0" } @costs);
    my @found = sort $session->column($kept);
    $session->run(map { "RESET $_" } @costs);
    return require_equal($life, \@found, [ sort $session->column($plain) ]);
}

sub tables_read {
    my ($session, $definition) = @_;
    my $plan = join "\n", $session->column('EXPLAIN (ANALYZE, TIMING OFF) TABLE ' . $definition->name);
    return $plan =~ /Tables Read From Source: (\d+)/ ? $1 : die "the plan does not say what was read:\n$plan\n";
}

# Reading everything from the source would pass every comparison, so a sample of them is explained.
sub check_use_of_parts {
    my ($life, $session, $definition) = @_;
    my $read = tables_read($session, $definition);
    $life->count('reads explained');
    $life->count('reads from parts alone') if $read == 0;
    die "$read tables were read, though nothing since the last refresh calls for that\n"
      if $read > 0 && $life->is_summarised($definition) && !$session->keeps_snapshot;
    return;
}

sub verify {
    my (undef, $session, $definition) = @_;
    my $groups = $session->value("SELECT public.summary_table_verify('${\ $definition->name}')");
    die "summary_table_verify finds $groups groups that differ\n" if $groups != 0;
    return;
}

sub compare_all {
    my ($life, $session) = @_;
    $session->mark('has_locks');
    for my $definition ($life->definitions) {
        compare_whole($life, $session, $definition);
        check_use_of_parts($life, $session, $definition) if chance(0.1);
        next if !chance(0.25);
        weighted(30 => \&compare_selected, 25 => \&compare_ordered, 20 => \&compare_with_parameter,
            8 => \&compare_rescanned, 15 => \&verify, 1 => \&compare_in_parallel)->($life, $session, $definition);
    }
    return;
}

# After a refresh, only unlogged tables are left to be read. Returns whether there are none.
sub check_refreshed {
    my ($life, $session, $definition) = @_;
    verify($life, $session, $definition);
    return 0 if $session->keeps_snapshot;
    my $unlogged = grep { $_->{is_unlogged} } $life->layout->leaves;
    my $status = $session->value(q{SELECT format('pending %s, stale %s, uncovered %s: %s', pending, stale, uncovered, reason) }
          . "FROM public.summary_tables WHERE name::regclass = '${\ $definition->name}'::regclass");
    die "a refresh with $unlogged unlogged tables leaves $status\n"
      if $status !~ /^pending 0, stale $unlogged, uncovered $unlogged:/;
    return 0 if $unlogged;
    die "the source is read after a refresh\n" if tables_read($session, $definition) > 0;
    $life->count('refreshes that left nothing to read');
    return 1;
}

1;
