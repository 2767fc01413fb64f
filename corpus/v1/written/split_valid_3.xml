<?xml version="1.0"?>
<certificate xmlns="urn:is4:certificate" format="is4-certificate" version="1" logic="IS4" verdict="valid" goal="30">
  <statement><![CDATA[(([]((((((p0 -> <>(p1 | q1)) & (q0 -> <>(p1 | q1))) & (p1 -> <>(p2 | q2))) & (q1 -> <>(p2 | q2))) & (p2 -> <>(p3 | q3))) & (q2 -> <>(p3 | q3))) & p0) -> (<>p3 | <>q3))]]></statement>
  <formulas>
    <formula op="atom" name="p0"/>
    <formula op="atom" name="p1"/>
    <formula op="atom" name="q1"/>
    <formula op="or" args="1 2"/>
    <formula op="dia" args="3"/>
    <formula op="imp" args="0 4"/>
    <formula op="atom" name="q0"/>
    <formula op="imp" args="6 4"/>
    <formula op="and" args="5 7"/>
    <formula op="atom" name="p2"/>
    <formula op="atom" name="q2"/>
    <formula op="or" args="9 10"/>
    <formula op="dia" args="11"/>
    <formula op="imp" args="1 12"/>
    <formula op="and" args="8 13"/>
    <formula op="imp" args="2 12"/>
    <formula op="and" args="14 15"/>
    <formula op="atom" name="p3"/>
    <formula op="atom" name="q3"/>
    <formula op="or" args="17 18"/>
    <formula op="dia" args="19"/>
    <formula op="imp" args="9 20"/>
    <formula op="and" args="16 21"/>
    <formula op="imp" args="10 20"/>
    <formula op="and" args="22 23"/>
    <formula op="box" args="24"/>
    <formula op="and" args="25 0"/>
    <formula op="dia" args="17"/>
    <formula op="dia" args="18"/>
    <formula op="or" args="27 28"/>
    <formula op="imp" args="26 29"/>
  </formulas>
  <proof>
    <lemmas>
      <lemma>
        <sequent>
          <label allowed="false" left="20" right="27 28"/>
        </sequent>
        <steps>
          <step rule="dia_l" at="0" formula="20"/>
          <step rule="dia_r" at="0" formula="27" to="1"/>
          <step rule="dia_r" at="0" formula="28" to="1"/>
          <step rule="or_l" at="1" formula="19"/>
          <step rule="id" at="1" formula="17"/>
          <step rule="id" at="1" formula="18"/>
        </steps>
      </lemma>
      <lemma>
        <sequent>
          <label allowed="false" left="12 25" right="27 28"/>
        </sequent>
        <steps>
          <step rule="dia_l" at="0" formula="12"/>
          <step rule="four_r" at="0" formula="28" to="1"/>
          <step rule="four_r" at="0" formula="27" to="1"/>
          <step rule="box_l" at="0" formula="25" to="1"/>
          <step rule="and_l" at="1" formula="24"/>
          <step rule="imp_l" at="1" formula="23"/>
          <step rule="and_l" at="1" formula="22"/>
          <step rule="imp_l" at="1" formula="21"/>
          <step rule="or_l" at="1" formula="11"/>
          <step rule="id" at="1" formula="9"/>
          <step rule="id" at="1" formula="10"/>
          <step rule="lemma" lemma="0" labels="1"/>
          <step rule="lemma" lemma="0" labels="1"/>
        </steps>
      </lemma>
    </lemmas>
    <steps>
      <step rule="imp_r" at="0" formula="30"/>
      <step rule="and_l" at="1" formula="26"/>
      <step rule="box_l" at="1" formula="25" to="1"/>
      <step rule="and_l" at="1" formula="24"/>
      <step rule="and_l" at="1" formula="22"/>
      <step rule="and_l" at="1" formula="16"/>
      <step rule="and_l" at="1" formula="14"/>
      <step rule="and_l" at="1" formula="8"/>
      <step rule="imp_l" at="1" formula="5"/>
      <step rule="id" at="1" formula="0"/>
      <step rule="or_r" at="1" formula="29"/>
      <step rule="dia_l" at="1" formula="4"/>
      <step rule="four_r" at="1" formula="28" to="2"/>
      <step rule="four_r" at="1" formula="27" to="2"/>
      <step rule="four_l" at="1" formula="25" to="2"/>
      <step rule="box_l" at="1" formula="25" to="2"/>
      <step rule="and_l" at="2" formula="24"/>
      <step rule="and_l" at="2" formula="22"/>
      <step rule="and_l" at="2" formula="16"/>
      <step rule="imp_l" at="2" formula="15"/>
      <step rule="and_l" at="2" formula="14"/>
      <step rule="imp_l" at="2" formula="13"/>
      <step rule="or_l" at="2" formula="3"/>
      <step rule="id" at="2" formula="1"/>
      <step rule="id" at="2" formula="2"/>
      <step rule="lemma" lemma="1" labels="2"/>
      <step rule="lemma" lemma="1" labels="2"/>
    </steps>
  </proof>
  <meta>
    <entry key="name" value="split_valid_3"/>
  </meta>
</certificate>
