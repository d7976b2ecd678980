# What the model knows of the source's tables, which is enough to write only rows that fit. It is
# plain data, so a rollback can put back a copy.
#
# A table has a `name`, and while it is a partition a `parent` and a `slot`, which stands for its
# bounds. Under the source, slot 0 holds days 0 and 1, slot 1 days 2 and 3, and so on. Under a
# partition, the slot is the side. Either may have the slot 'default'.
package TableModel::Layout;

use strict;
use warnings;
use List::Util qw(first);

my $SOURCE = 'model.source';
my @CELLS = map { ([ $_, 0 ], [ $_, 1 ]) } 0 .. 7;

sub new {
    my ($class, $is_partitioned) = @_;
    return bless {
        tables     => [ { name => $SOURCE, is_partitioned => $is_partitioned } ],
        departures => [],    # see History.pm
        disabled   => {},    # the summary tables whose next refresh has triggers to enable
    }, $class;
}

sub source { my ($self) = @_; return $self->{tables}[0] }

sub add {
    my ($self, $table) = @_;
    push @{ $self->{tables} }, $table;
    return $table;
}

sub remove {
    my ($self, $table) = @_;
    my %is_gone = map { $_->{name} => 1 } $self->tree($table);
    @{ $self->{tables} } = grep { !$is_gone{ $_->{name} } } @{ $self->{tables} };
    return;
}

sub children {
    my ($self, $table) = @_;
    return grep { $_->{parent} && $_->{parent} == $table } @{ $self->{tables} };
}

# A table and all under it. This and the next start from the source unless they are told otherwise.
sub tree {
    my ($self, $top) = @_;
    $top //= $self->source;
    return $top, map { $self->tree($_) } $self->children($top);
}

sub leaves {
    my ($self, $top) = @_;
    return grep { !$_->{is_partitioned} } $self->tree($top);
}

sub partitions {
    my ($self) = @_;
    return grep { $_->{parent} } $self->tree;
}

sub detached {
    my ($self) = @_;
    return grep { !$_->{parent} && $_ != $self->source } @{ $self->{tables} };
}

sub child_in {
    my ($self, $parent, $slot) = @_;
    return first { $_->{slot} eq $slot } $self->children($parent);
}

# Where a partition could be added, as pairs of a parent and a slot.
sub free_places {
    my ($self) = @_;
    my @places;
    for my $parent (grep { $_->{is_partitioned} } $self->tree) {
        push @places, map { [ $parent, $_ ] }
          grep { !$self->child_in($parent, $_) } $parent == $self->source ? 0 .. 3 : 0 .. 1, 'default';
    }
    return @places;
}

sub bounds {
    my ($self, $parent, $slot) = @_;
    return 'DEFAULT' if $slot eq 'default';
    return "FOR VALUES IN ($slot)" if $parent != $self->source;
    return sprintf 'FOR VALUES FROM (%d) TO (%d)', 2 * $slot, 2 * $slot + 2;
}

# The bounds of a place at every level.
sub path {
    my ($self, $parent, $slot) = @_;
    return join ', ', $parent->{parent} ? $self->path(@{$parent}{qw(parent slot)}) : (), $self->bounds($parent, $slot);
}

# The slot of a parent that a cell goes to, or would if the slot `added` had a partition.
sub slot_for {
    my ($self, $parent, $cell, $added) = @_;
    my $slot = $parent == $self->source ? int $cell->[0] / 2 : $cell->[1];
    return $slot eq ($added // '') || $self->child_in($parent, $slot) ? $slot : 'default';
}

# The cells within the bounds of a place, whether or not it has a partition.
sub cells_at {
    my ($self, $parent, $slot) = @_;
    return @CELLS if !$parent;
    return grep { $self->slot_for($parent, $_, $slot) eq $slot } $self->cells_at(@{$parent}{qw(parent slot)});
}

# The cells that can be written to a table.
sub cells_of {
    my ($self, $table) = @_;
    return map { $self->cells_at($_->{parent}, $_->{slot}) } $self->leaves($table);
}

1;
