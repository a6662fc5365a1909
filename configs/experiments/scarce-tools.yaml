# The first study that Joubert and Conradie propose: which other tools are scarce?
# Each variant treats one more tool as the paper treats the mower. Its shares become uniform within 20 % of
# their value, and what is lacking is rented at the mower's R90. Both figures are assumed.
name: "Campus grounds: scarce tools"
description: >-
  Each tool in turn gets uncertain shares and a rent. A tool is scarce if the best roster expects to rent it,
  or costs more than the roster for the case as given.

problems: [../campus-grounds.yaml]
timeLimits: [20]

variants:
  - name: as given
  - name: edger
    set:
      tools.edger.rentalCost: 90
      tools.edger.usage[0].share: {uniform: [0.2, 0.3]}
      tools.edger.usage[1].share: {uniform: [0.08, 0.12]}
  - name: blower
    set:
      tools.blower.rentalCost: 90
      tools.blower.usage[0].share: {uniform: [0.4, 0.6]}
      tools.blower.usage[1].share: {uniform: [0.12, 0.18]}
  - name: rake
    set:
      tools.rake.rentalCost: 90
      tools.rake.usage[0].share: {uniform: [0.4, 0.6]}
      tools.rake.usage[1].share: {uniform: [0.32, 0.48]}
      tools.rake.usage[2].share: {uniform: [0.16, 0.24]}
  - name: spade
    set:
      tools.spade.rentalCost: 90
      tools.spade.usage[0].share: {uniform: [0.4, 0.6]}
      tools.spade.usage[1].share: {uniform: [0.24, 0.36]}
  - name: wheelbarrow
    set:
      tools.wheelbarrow.rentalCost: 90
      tools.wheelbarrow.usage[0].share: {uniform: [0.24, 0.36]}
      tools.wheelbarrow.usage[1].share: {uniform: [0.2, 0.3]}
      tools.wheelbarrow.usage[2].share: {uniform: [0.16, 0.24]}
  - name: shears
    set:
      tools.shears.rentalCost: 90
      tools.shears.usage[0].share: {uniform: [0.6, 0.9]}
  - name: hose
    set:
      tools.hose.rentalCost: 90
      tools.hose.usage[0].share: {uniform: [0.72, 1.08]}
