# The steps that write rows, to the source or straight to a partition. Each returns whether it could
# be taken.
package TableModel::Writes;

use strict;
use warnings;
use TableModel::Checks;
use TableModel::Random qw(between chance pick some);
use TableModel::Rows qw(@DATA_COLUMNS @GIVEN_COLUMNS random_literal row_as_sql row_for_copy);

my $GIVEN = join ', ', @GIVEN_COLUMNS;

# A table to write to, or nothing if no row would fit it.
sub target {
    my ($life) = @_;
    my $layout = $life->layout;
    my $table = chance(0.7) ? $layout->source : pick($layout->tree);
    my @cells = $layout->cells_of($table) or return;
    return bless { life => $life, session => $life->session, name => $table->{name}, cells => \@cells }, __PACKAGE__;
}

# The same, for a statement that changes the rows that are there.
sub target_to_change {
    my ($life) = @_;
    my $target = target($life);
    return $target && $life->start_changing_rows ? $target : undef;
}

sub cell { my ($self) = @_; return pick(@{ $self->{cells} }) }
sub row { my ($self) = @_; return row_as_sql($self->cell, $self->{session}->number) }

sub rows {
    my ($self, $count) = @_;
    return 'VALUES ' . join ', ', map { '(' . $self->row . ')' } 1 .. $count;
}

sub insertion {
    my ($self, $count) = @_;
    return "INSERT INTO $self->{name} ($GIVEN) " . $self->rows($count);
}

# Chooses some rows. While a transaction is open, each session keeps to its own.
sub condition {
    my ($self) = @_;
    my $condition = pick('id % 3 = ' . between(0, 2), 'id % 7 = ' . between(0, 6), 'id % 11 = ' . between(0, 10),
        'day = ' . $self->cell->[0], 'n = ' . between(-3, 6), 'flag', 'label IS NULL', 'length(label) > 1',
        "id = (SELECT max(id) FROM $self->{name})");
    return $self->{life}->is_idle ? $condition : "$condition AND writer = " . $self->{session}->number;
}

sub assignments {
    return pick('n = -t.n', 'n = t.n', 'flag = NOT t.flag', 'writer = t.writer') if chance(0.3);
    return join ', ', map { "$_ = " . random_literal($_) } some(between(1, 4), @DATA_COLUMNS);
}

sub move {
    my ($self) = @_;
    return sprintf 'day = %d, side = %d', @{ $self->cell };
}

sub run {
    my ($self, @statements) = @_;
    $self->{session}->run(@statements);
    return 1;
}

sub insert_one {
    my $target = target(@_) or return 0;
    return $target->run($target->insertion(1));
}

sub insert_many {
    my $target = target(@_) or return 0;
    return $target->run($target->insertion(between(2, 8)));
}

sub copy {
    my $target = target(@_) or return 0;
    my $session = $target->{session};
    $session->copy("$target->{name} ($GIVEN)", map { row_for_copy($target->cell, $session->number) } 1 .. between(0, 8));
    return 1;
}

sub update {
    my $target = target_to_change(@_) or return 0;
    return $target->run("UPDATE $target->{name} t SET " . assignments() . ' WHERE ' . $target->condition);
}

sub move_rows {
    my $target = target_to_change(@_) or return 0;
    my $assignments = join ', ', $target->move, chance(0.5) ? assignments() : ();
    return $target->run("UPDATE $target->{name} t SET $assignments WHERE " . $target->condition);
}

sub delete_rows {
    my $target = target_to_change(@_) or return 0;
    return $target->run("DELETE FROM $target->{name} WHERE " . $target->condition);
}

sub upsert {
    my $target = target_to_change(@_) or return 0;
    my $action = chance(0.2) ? 'NOTHING' : 'UPDATE SET ' . assignments() . pick('', ' WHERE excluded.flag');
    return $target->run("INSERT INTO $target->{name} AS t (id, $GIVEN) SELECT id, $GIVEN FROM $target->{name} WHERE "
          . $target->condition . " UNION ALL SELECT nextval('model.ids'), " . $target->row
          . " ON CONFLICT (id, day, side) DO $action");
}

sub merge_statement {
    my ($self) = @_;
    my @actions = some(between(1, 3),
        'MATCHED AND s.id % 2 = 0 THEN DELETE',
        'MATCHED AND s.id % 3 = 0 THEN UPDATE SET ' . $self->move,
        'MATCHED AND s.id % 5 > 0 THEN UPDATE SET ' . assignments(),
        "NOT MATCHED THEN INSERT ($GIVEN) VALUES (" . $self->row . ')');
    return "MERGE INTO $self->{name} t USING (SELECT id FROM $self->{name} WHERE " . $self->condition
      . ' UNION ALL VALUES (-1), (-2)) s ON t.id = s.id ' . join ' ', map { "WHEN $_" } @actions;
}

sub merge {
    my $target = target_to_change(@_) or return 0;
    my $merge = $target->merge_statement;
    return $target->run($merge) if $target->{session}->version < 17 || chance(0.5);
    return $target->run("WITH merged AS ($merge RETURNING t.id) " . pick('SELECT count(*) FROM merged', $target->insertion(2)));
}

sub writable_ctes {
    my $target = target_to_change(@_) or return 0;
    my ($name, $condition) = ($target->{name}, $target->condition);
    return $target->run("WITH gone AS (DELETE FROM $name WHERE $condition RETURNING *) INSERT INTO model.source ($GIVEN) "
          . "SELECT $GIVEN FROM gone") if chance(0.3);
    my @writes = some(between(2, 4), $target->insertion(1), $target->insertion(2),
        "DELETE FROM $name WHERE id % 2 = 0 AND $condition",
        "UPDATE $name t SET " . pick($target->move, assignments()) . " WHERE id % 2 = 1 AND $condition");
    my $last = pop @writes;
    return $target->run('WITH ' . join(', ', map { "write_$_ AS ($writes[$_])" } 0 .. $#writes) . " $last");
}

# A statement fails after some of its rows, between two that succeed.
sub failed_write {
    my $target = target(@_) or return 0;
    my $failing = "INSERT INTO $target->{name} ($GIVEN) SELECT " . $target->row . ' FROM generate_series(-3, 0) i WHERE 6 / i < 0';
    return $target->run(sprintf 'DO $$ BEGIN %s; BEGIN %s; %s; EXCEPTION WHEN division_by_zero THEN %s; END; END $$',
        $target->insertion(1), $target->insertion(1), $failing, $target->insertion(1));
}

# More rows than a statement is likely to gather at once. Most go again, so that later steps are cheap.
sub bulk {
    my $target = target_to_change(@_) or return 0;
    my $last = $target->{session}->value(q{SELECT nextval('model.ids')});
    $target->run("INSERT INTO $target->{name} ($GIVEN) SELECT v.* FROM generate_series(1, 250), (" . $target->rows(6) . ') v');
    TableModel::Checks::compare_all($target->{life}, $target->{session});
    return $target->run("DELETE FROM $target->{name} WHERE id > $last + 6");
}

1;
