# The steps that change the source's structure. Each returns whether it could be taken.
package TableModel::Changes;

use strict;
use warnings;
use TableModel::History;
use TableModel::Random qw(between chance pick some);
use TableModel::Rows qw(@ALL_COLUMNS @DATA_COLUMNS @GIVEN_COLUMNS column_definitions random_literal row_as_sql);

my $GIVEN = join ', ', @GIVEN_COLUMNS;

# Half of all tables have their columns in another order, and some have a dropped one.
sub create_table {
    my ($life, $table, $key) = @_;
    my @columns = column_definitions(chance(0.5) ? @ALL_COLUMNS : some(scalar @ALL_COLUMNS, @ALL_COLUMNS));
    my $has_dropped = chance(0.3);
    splice @columns, between(0, $#columns), 0, 'dropped text' if $has_dropped;
    $life->session->run("CREATE TABLE $table->{name} (" . join(', ', @columns, 'UNIQUE (id, day, side)') . ')'
          . ($table->{is_partitioned} ? " PARTITION BY $key" : ''),
        $has_dropped ? "ALTER TABLE $table->{name} DROP dropped" : ());
    return;
}

sub create_source {
    my ($life) = @_;
    create_table($life, $life->layout->source, 'RANGE (day)');
    pick(\&create_partition, \&attach_new)->($life) for 1 .. between(1, 4);
    return;
}

sub new_table {
    my ($life, %facts) = @_;
    return $life->layout->add({ name => 'model.part_' . $life->next_number, %facts });
}

sub is_among {
    my @cells = @_;
    return @cells ? '10 * day + side IN (' . join(', ', map { 10 * $_->[0] + $_->[1] } @cells) . ')' : 'false';
}

# The default partition may have no rows that belong to a new one.
sub make_room {
    my ($life, $parent, $slot) = @_;
    my $default = $life->layout->child_in($parent, 'default') or return;
    $life->session->run("DELETE FROM $default->{name} WHERE " . is_among($life->layout->cells_at($parent, $slot)));
    return;
}

# Not the default partition: PostgreSQL keeps using the old bounds of the tables under that when its
# siblings change, and then refuses rows that fit.
sub may_be_partitioned {
    my ($layout, $parent, $slot) = @_;
    return $parent == $layout->source && $slot ne 'default';
}

sub create_partition {
    my ($life, $place) = @_;
    my $layout = $life->layout;
    $place //= pick($layout->free_places);
    return 0 if !$place || !$life->start_moving_rows;
    my ($parent, $slot) = @{$place};
    make_room($life, $parent, $slot);
    my $table = new_table($life, parent => $parent, slot => $slot,
        is_partitioned => may_be_partitioned($layout, $parent, $slot) && chance(0.3));
    $life->session->run("CREATE TABLE $table->{name} PARTITION OF $parent->{name} " . $layout->bounds($parent, $slot)
          . ($table->{is_partitioned} ? ' PARTITION BY LIST (side)' : ''));
    create_partition($life, [ $table, $_ ]) for $table->{is_partitioned} ? some(between(1, 2), 0, 1, 'default') : ();
    return 1;
}

# Rows outside the bounds are first moved into them, or deleted.
sub attach {
    my ($life, $table, $parent, $slot) = @_;
    my $layout = $life->layout;
    my @cells = $layout->cells_at($parent, $slot);
    if (my $cell = pick(@cells)) {
        my $side = $table->{is_partitioned} ? '' : ", side = $cell->[1]";
        $life->session->run("UPDATE $table->{name} SET day = $cell->[0]$side WHERE NOT " . is_among(@cells));
    } else {
        $life->session->run("DELETE FROM $table->{name}");
    }
    make_room($life, $parent, $slot);
    $life->session->run("ALTER TABLE $parent->{name} ATTACH PARTITION $table->{name} " . $layout->bounds($parent, $slot));
    @{$table}{qw(parent slot)} = ($parent, $slot);
    TableModel::History::after_attaching($life, $table);
    return 1;
}

sub attach_new {
    my ($life) = @_;
    my $place = pick($life->layout->free_places);
    return 0 if !$place || !$life->start_moving_rows;
    my $table = new_table($life);
    create_table($life, $table);
    my @rows = map { '(' . row_as_sql($_, between(0, 1)) . ')' } some(between(0, 4), ($life->layout->cells_at(@{$place})) x 2);
    $life->session->run("INSERT INTO $table->{name} ($GIVEN) VALUES " . join ', ', @rows) if @rows;
    return attach($life, $table, @{$place});
}

sub change_unseen {
    my ($life, $table) = @_;
    my $column = pick(@DATA_COLUMNS);
    $life->session->run(pick("DELETE FROM $table->{name}", "UPDATE $table->{name} SET $column = " . random_literal($column))
          . ' WHERE id % 2 = 0');
    return;
}

# A detached table comes back, as it was or changed, and to its old bounds or others.
sub attach_again {
    my ($life) = @_;
    my $layout = $life->layout;
    my $table = pick($layout->detached) or return 0;
    my @places = grep { !$table->{is_partitioned} || may_be_partitioned($layout, @{$_}) } $layout->free_places;
    my ($old_place) = grep { $layout->path(@{$_}) eq $table->{old_path} } @places;
    return 0 if !@places || !$life->start_moving_rows;
    change_unseen($life, $table) if chance(0.5);
    return attach($life, $table, @{ $old_place && chance(0.7) ? $old_place : pick(@places) });
}

# Another table takes the bounds of one that has left, with its rows or nearly so.
sub attach_restored {
    my ($life) = @_;
    my $layout = $life->layout;
    my $definition = pick($life->retaining) or return 0;
    my %free = map { $layout->path(@{$_}) => $_ } $layout->free_places;
    my $departure = pick(grep { $free{ $_->{path} } } @{ $layout->{departures} });
    return 0 if !$departure || !$life->start_moving_rows;
    my $table = new_table($life);
    create_table($life, $table);
    $life->session->run("INSERT INTO $table->{name} ($GIVEN) SELECT $GIVEN FROM ${\ $definition->shadow} "
          . "WHERE departure = $departure->{number} ORDER BY id");
    change_unseen($life, $table) if chance(0.3);
    return attach($life, $table, @{ $free{ $departure->{path} } });
}

sub detach {
    my ($life, $concurrently) = @_;
    my ($layout, $session) = ($life->layout, $life->session);
    my $table = pick(grep { !$concurrently || !$layout->child_in($_->{parent}, 'default') } $layout->partitions);
    return 0 if !$table || !$life->start_moving_rows;
    TableModel::History::before_leaving($life, $table);
    $session->run("ALTER TABLE $table->{parent}{name} DETACH PARTITION $table->{name}" . ($concurrently ? ' CONCURRENTLY' : ''));
    $session->run("CALL public.drop_checks('$table->{name}')") if $concurrently;
    $table->{old_path} = $layout->path(delete @{$table}{qw(parent slot)});
    return 1;
}

sub detach_concurrently {
    my ($life) = @_;
    return $life->is_idle && detach($life, 1);
}

sub drop_partition {
    my ($life) = @_;
    my $table = pick($life->layout->partitions);
    return 0 if !$table || !$life->start_moving_rows;
    TableModel::History::before_leaving($life, $table);
    $life->session->run("DROP TABLE $table->{name}");
    $life->layout->remove($table);
    return 1;
}

# Its history must not be retained a second time.
sub drop_detached {
    my ($life) = @_;
    my $table = pick($life->layout->detached);
    return 0 if !$table || !$life->start_change;
    $life->session->run("DROP TABLE $table->{name}");
    $life->layout->remove($table);
    return 1;
}

sub truncate_table {
    my ($life) = @_;
    return 0 if !$life->start_change;
    $life->session->run('TRUNCATE ' . join ', ', map { $_->{name} } some(pick(1, 1, 2), $life->layout->tree));
    return 1;
}

sub switch_triggers {
    my ($life) = @_;
    return 0 if !$life->start_change;
    my $table = pick($life->layout->tree);
    $life->session->run("ALTER TABLE $table->{name} " . pick('DISABLE', 'DISABLE', 'ENABLE') . ' TRIGGER ' . pick('ALL', 'USER'));
    $life->layout->{disabled} = { map { $_->name => 1 } $life->definitions };
    return 1;
}

sub switch_logging {
    my ($life) = @_;
    my @leaves = $life->layout->leaves;
    my $leaf = pick(grep { $_->{is_unlogged} } @leaves) // pick(@leaves);
    return 0 if !$leaf || !$life->start_change;
    $leaf->{is_unlogged} = !$leaf->{is_unlogged};
    $life->session->run("ALTER TABLE $leaf->{name} SET " . ($leaf->{is_unlogged} ? 'UNLOGGED' : 'LOGGED'));
    return 1;
}

sub vacuum {
    my ($life) = @_;
    return 0 if $life->session->in_transaction || !$life->start_change;
    my $table = pick((map { $_->{name} } $life->layout->tree), pick($life->definitions)->name . '_parts');
    $life->session->run(pick('VACUUM FULL', 'VACUUM FULL', 'VACUUM', 'ANALYZE') . " $table");
    return 1;
}

sub alter_columns {
    my ($life) = @_;
    return 0 if !$life->start_change;
    my $leaf = pick($life->layout->leaves);
    if ($leaf && $life->session->version >= 17 && chance(0.5)) {
        $life->session->run("ALTER TABLE $leaf->{name} ALTER total SET EXPRESSION AS (n + " . between(0, 3) . ')');
    } elsif (chance(0.5)) {
        $life->session->run(map { "ALTER TABLE model.source $_" } 'ADD passing int DEFAULT 1', 'DROP passing');
    } else {
        $life->session->run(map { "ALTER TABLE model.source RENAME $_" } 'n TO renamed', 'renamed TO n');
    }
    return 1;
}

1;
