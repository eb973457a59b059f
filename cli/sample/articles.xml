<?xml version="1.0" encoding="UTF-8"?>
<!-- The journal, its articles and their authors are invented. -->
<pmc-articleset>
  <article article-type="research-article" xml:lang="en">
    <front>
      <journal-meta>
        <journal-title-group><journal-title>Invented Journal of Tides</journal-title></journal-title-group>
        <publisher><publisher-name>Imaginary Press</publisher-name></publisher>
      </journal-meta>
      <article-meta>
        <article-id pub-id-type="doi">10.5555/invented-tides.1</article-id>
        <title-group><article-title>Standing waves in the harbour of Quillmere</article-title></title-group>
        <contrib-group>
          <contrib contrib-type="author"><name><surname>Wexcombe</surname><given-names>Orla</given-names></name></contrib>
        </contrib-group>
        <pub-date pub-type="ppub"><year>2018</year></pub-date>
        <volume>1</volume><issue>1</issue><fpage>1</fpage><lpage>14</lpage>
        <abstract><p>The harbour rocks with the period <inline-formula><tex-math>T = \frac{2L}{\sqrt{gh}}</tex-math></inline-formula>, as its old tide tables suggest. This article is invented.</p></abstract>
        <kwd-group><kwd>Tides</kwd><kwd>Harbours</kwd></kwd-group>
      </article-meta>
    </front>
    <back>
      <ref-list>
        <ref id="r9">
          <mixed-citation>Thrapwistle, Edmund. Tide tables for a drowned parish. Imaginary Press, 1931.</mixed-citation>
        </ref>
      </ref-list>
    </back>
  </article>
  <article article-type="research-article" xml:lang="en">
    <front>
      <journal-meta>
        <journal-title-group><journal-title>Invented Journal of Tides</journal-title></journal-title-group>
        <publisher><publisher-name>Imaginary Press</publisher-name></publisher>
      </journal-meta>
      <article-meta>
        <article-id pub-id-type="doi">10.5555/invented-tides.2</article-id>
        <title-group><article-title>Silt and the period of a shallow basin</article-title></title-group>
        <contrib-group>
          <contrib contrib-type="author"><name><surname>Dunmarrow</surname><given-names>Ivo</given-names></name></contrib>
        </contrib-group>
        <pub-date pub-type="ppub"><year>2020</year></pub-date>
        <volume>3</volume><issue>1</issue><fpage>21</fpage><lpage>33</lpage>
        <abstract><p>As silt lessens the depth <inline-formula><tex-math>h</tex-math></inline-formula>, the rocking of the harbour slows. This article is invented.</p></abstract>
        <kwd-group><kwd>Tides</kwd><kwd>Silt</kwd></kwd-group>
      </article-meta>
    </front>
    <back>
      <ref-list>
        <ref id="r1">
          <element-citation publication-type="journal">
            <person-group person-group-type="author"><name><surname>Wexcombe</surname><given-names>Orla</given-names></name></person-group>
            <article-title>Standing waves in the harbour of Quillmere</article-title>
            <source>Invented Journal of Tides</source>
            <year>2018</year><volume>1</volume><fpage>1</fpage>
          </element-citation>
        </ref>
        <ref id="r8">
          <mixed-citation>Nobody, A. A letter that was never printed. 1999.</mixed-citation>
        </ref>
      </ref-list>
    </back>
  </article>
  <article article-type="research-article" xml:lang="en">
    <front>
      <journal-meta>
        <journal-title-group><journal-title>Invented Journal of Tides</journal-title></journal-title-group>
        <publisher><publisher-name>Imaginary Press</publisher-name></publisher>
      </journal-meta>
      <article-meta>
        <article-id pub-id-type="doi">10.5555/invented-tides.3</article-id>
        <title-group><article-title>Where <inline-formula><tex-math>c^2 = gh</tex-math></inline-formula> fails: waves over a drowned parish</article-title></title-group>
        <contrib-group>
          <contrib contrib-type="author"><name><surname>Wexcombe</surname><given-names>Orla</given-names></name></contrib>
        </contrib-group>
        <pub-date pub-type="ppub"><year>2020</year></pub-date>
        <volume>3</volume><issue>1</issue><fpage>34</fpage><lpage>50</lpage>
        <abstract><p>Over sunken walls a wave obeys <inline-formula><tex-math>\omega^2 = gk \tanh(kh)</tex-math></inline-formula> instead. This article is invented.</p></abstract>
        <kwd-group><kwd>Tides</kwd><kwd>Waves</kwd></kwd-group>
      </article-meta>
    </front>
    <back>
      <ref-list>
        <ref id="r1">
          <element-citation publication-type="journal">
            <person-group person-group-type="author"><name><surname>Wexcombe</surname><given-names>Orla</given-names></name></person-group>
            <article-title>Standing waves in the harbour of Quillmere</article-title>
            <source>Invented Journal of Tides</source>
            <year>2018</year><volume>1</volume><fpage>1</fpage>
          </element-citation>
        </ref>
        <ref id="r2">
          <element-citation publication-type="journal">
            <person-group person-group-type="author"><name><surname>Dunmarrow</surname><given-names>Ivo</given-names></name></person-group>
            <article-title>Silt and the period of a shallow basin</article-title>
            <source>Invented Journal of Tides</source>
            <year>2020</year><volume>3</volume><fpage>21</fpage>
          </element-citation>
        </ref>
      </ref-list>
    </back>
  </article>
</pmc-articleset>
