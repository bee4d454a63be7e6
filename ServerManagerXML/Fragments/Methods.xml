<!-- The names in subdiv::all_methods. -->
<Fragment>
  <String value="Catmull-Clark"/>
  <String value="Lagrange 1"/>
  <String value="Lagrange 2"/>
  <String value="Lagrange 3"/>
  <String value="Bezier 3"/>
</Fragment>
