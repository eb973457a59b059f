<?xml version="1.0" encoding="UTF-8"?>
<ead xmlns="urn:isbn:1-931666-22-9">
  <eadheader>
    <eadid>invented-harbour</eadid>
    <filedesc><titlestmt><titleproper>An invented finding aid</titleproper></titlestmt></filedesc>
    <profiledesc><langusage><language langcode="eng">English</language></langusage></profiledesc>
  </eadheader>
  <archdesc level="fonds">
    <did>
      <unitid>QH</unitid>
      <unittitle>Records of the Quillmere Harbour Trust</unittitle>
      <unitdate>1871-1938</unitdate>
      <origination><corpname>Quillmere Harbour Trust</corpname></origination>
      <physdesc><extent>7 boxes</extent></physdesc>
      <langmaterial><language langcode="eng">English</language></langmaterial>
      <repository><corpname>Invented Library</corpname></repository>
    </did>
    <scopecontent><p>Minutes and logs of a harbour. The trust and its papers are invented.</p></scopecontent>
    <controlaccess><subject>Harbours</subject><geogname>Quillmere</geogname></controlaccess>
    <dsc>
      <c level="series">
        <did><unitid>A</unitid><unittitle>Minutes and letters</unittitle><unitdate>1871-1938</unitdate></did>
        <c level="file">
          <did><unitid>1</unitid><unittitle>Minute book of the trustees</unittitle><unitdate>1871-1902</unitdate></did>
        </c>
        <c level="file">
          <did><unitid>2</unitid><unittitle>Letters about the new pier</unittitle><unitdate>ca. 1905</unitdate></did>
        </c>
        <c level="file">
          <did><unitid>3</unitid><unittitle>Petition of the ferrymen</unittitle><unitdate>3 May 1911</unitdate></did>
        </c>
      </c>
      <c level="series">
        <did><unitid>B</unitid><unittitle>Logs</unittitle><unitdate>1880-1936</unitdate></did>
        <c level="file">
          <did><unitid>1</unitid><unittitle>Log of the tide gauge</unittitle><unitdate>1880-1931</unitdate></did>
        </c>
        <c level="file">
          <did><unitid>2</unitid><unittitle>Lamplighter's log</unittitle><unitdate>1920s</unitdate></did>
        </c>
        <c level="file">
          <did><unitid>3</unitid><unittitle>Wreck book</unittitle></did>
        </c>
      </c>
    </dsc>
  </archdesc>
</ead>
