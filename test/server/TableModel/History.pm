# The rules for retain=on in docs/tables.md, applied to rows. A departure is one leaf leaving the
# source once. Its rows go to the shadow table, and leave that when the history should go.
package TableModel::History;

use strict;
use warnings;
use TableModel::Random qw(chance pick);
use TableModel::Rows qw(@ALL_COLUMNS);

sub before_leaving {
    my ($life, $table) = @_;
    my $layout = $life->layout;
    my $columns = join ', ', @ALL_COLUMNS;
    for my $leaf ($layout->leaves($table)) {
        my $number = $life->next_number;
        push @{ $layout->{departures} },
          { number => $number, name => $leaf->{name}, path => $layout->path(@{$leaf}{qw(parent slot)}) };
        $life->session->run("INSERT INTO ${\ $_->shadow} (departure, $columns) SELECT $number, $columns FROM $leaf->{name}")
          for $life->retaining;
    }
    return;
}

sub takes_place_of {
    my ($life, $definition, $leaf, $departure) = @_;
    my $is_same_table = $departure->{name} eq $leaf->{name};
    my $has_same_bounds = $departure->{path} eq $life->layout->path(@{$leaf}{qw(parent slot)});
    return $is_same_table if $is_same_table == $has_same_bounds;
    my $departed = $definition->group_sizes("(SELECT * FROM ${\ $definition->shadow} WHERE departure = $departure->{number}) s");
    my $arrived = $definition->group_sizes($leaf->{name});
    return $life->session->value(
        "SELECT bool_and(departed.size = coalesce(arrived.size, 0))
         FROM ($departed) departed LEFT JOIN ($arrived) arrived USING (key) WHERE departed.size > 0");
}

sub after_attaching {
    my ($life, $table) = @_;
    for my $definition ($life->retaining) {
        for my $leaf ($life->layout->leaves($table)) {
            $life->session->run("DELETE FROM ${\ $definition->shadow} WHERE departure = $_->{number}")
              for grep { takes_place_of($life, $definition, $leaf, $_) } @{ $life->layout->{departures} };
        }
    }
    return;
}

# A step: the owner deletes history, by group, by partition or all of it.
sub forget {
    my ($life) = @_;
    my $definition = pick($life->retaining);
    my @departures = @{ $life->layout->{departures} };
    return 0 if !$definition || !@departures || !$life->start_moving_rows;
    my ($of_history, $of_shadow) = ('true', 'true');
    if ($definition->group_columns && chance(0.6)) {
        my $test = pick('IS NULL', map { "$_ " . $definition->value_for('g1') } '=', '<', '>');
        ($of_history, $of_shadow) = map { "($_) $test" } 'g1', ($definition->plain_groups)[0];
    } elsif (chance(0.7)) {
        my $name = pick(@departures)->{name};
        $of_history = sprintf q{partition_name IN ('%s', '%s')}, $name, $name =~ s/^model\.//r;
        $of_shadow = 'departure IN (' . join(', ', map { $_->{number} } grep { $_->{name} eq $name } @departures) . ')';
    }
    $life->session->run("DELETE FROM ${\ $definition->history} WHERE $of_history",
        "DELETE FROM ${\ $definition->shadow} WHERE $of_shadow");
    return 1;
}

1;
