# The model's choices. All come from Perl's generator, which gives a seed the same numbers anywhere.
package TableModel::Random;

use strict;
use warnings;
use Exporter 'import';
use List::Util qw(pairs pairkeys sum);

our @EXPORT_OK = qw(between chance pick some weighted);

sub between {
    my ($least, $most) = @_;
    return $least + int rand($most - $least + 1);
}

sub chance {
    my ($probability) = @_;
    return rand() < $probability;
}

sub pick {
    my @choices = @_;
    return $choices[ rand @choices ];
}

# So many different choices, in a random order.
sub some {
    my ($count, @choices) = @_;
    return map { @choices ? splice @choices, rand @choices, 1 : () } 1 .. $count;
}

# The arguments are pairs of a weight and a choice.
sub weighted {
    my @pairs = @_;
    my $left = rand sum pairkeys @pairs;
    for my $pair (pairs @pairs) {
        return $pair->[1] if ($left -= $pair->[0]) < 0;
    }
    return $pairs[-1];
}

1;
