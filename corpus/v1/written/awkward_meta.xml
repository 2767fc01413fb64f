<?xml version="1.0"?>
<certificate xmlns="urn:is4:certificate" format="is4-certificate" version="1" logic="IS4" verdict="valid" goal="7">
  <statement><![CDATA[((<>a -> []b) -> [](a -> b))]]></statement>
  <formulas>
    <formula op="atom" name="a"/>
    <formula op="dia" args="0"/>
    <formula op="atom" name="b"/>
    <formula op="box" args="2"/>
    <formula op="imp" args="1 3"/>
    <formula op="imp" args="0 2"/>
    <formula op="box" args="5"/>
    <formula op="imp" args="4 6"/>
  </formulas>
  <proof>
    <lemmas>
    </lemmas>
    <steps>
      <step rule="imp_r" at="0" formula="7"/>
      <step rule="box_r" at="1" formula="6"/>
      <step rule="imp_r" at="3" formula="5"/>
      <step rule="imp_l" at="4" formula="4"/>
      <step rule="dia_r" at="4" formula="1" to="5"/>
      <step rule="id" at="5" formula="0"/>
      <step rule="box_l" at="4" formula="3" to="5"/>
      <step rule="id" at="5" formula="2"/>
    </steps>
  </proof>
  <meta>
    <entry key="name" value="&quot;&lt;&amp;%\ é"/>
    <entry key="&quot;lines&quot;" value="&quot;one\ntwo\u0001&quot;" escapes="json"/>
  </meta>
</certificate>
