<!-- OR-Tools finds a callback's method by reflection, and silently never calls one that it cannot find. -->
<linker>
  <assembly fullname="Google.OrTools">
    <type fullname="Google.OrTools.Sat.*Callback*" preserve="methods" />
  </assembly>
  <assembly fullname="Workforce.Exact">
    <type fullname="Workforce.Exact.Isolation.CpSatRun/Watcher" preserve="methods" />
  </assembly>
</linker>
