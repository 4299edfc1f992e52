package qtide.profiles.internal.log;

import static qtide.profiles.Reading.DEFAULTS;
import static qtide.profiles.internal.log.Calls.assertCalls;

import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/** Logs in the layouts that systems write, with made-up calls. */
class SystemLogsTest {

  @Test
  void asterisksMasterFile() {
    String log =
        """
        "","101","500","in",\"""Ann"" <101>","SIP/101-01","SIP/500-02","Dial","SIP/500,30","2026-03-02 09:00:10","2026-03-02 09:00:20","2026-03-02 09:02:20",130,120,"ANSWERED","DOCUMENTATION","1772442010.1",""
        "","102","500","in",\"""Bo"" <102>","SIP/102-03","SIP/500-04","Queue","sales","2026-03-02 09:02:00",,"2026-03-02 09:02:30",30,0,"NO ANSWER","DOCUMENTATION","1772442120.3",""
        "","103","500","in","103","SIP/103-05","","Dial","SIP/500,30","2026-03-02 09:05:00",,"2026-03-02 09:05:00",0,0,"BUSY","DOCUMENTATION","1772442300.5",""
        """;
    assertCalls("09:00:10 10 120 / 09:02 30 lost", log, DEFAULTS, "1 that met a busy line");
    assertCalls(
        "09:00:10 10 120 / 09:02 30 lost", log.replace("Dial", "Queue"), DEFAULTS, "its queue_log");
  }

  @Test
  void freeSwitchClearsUnansweredCallsNormallyToo() {
    String log =
        """
        "Ann","101","500","public","2026-03-02 09:00:10","2026-03-02 09:00:20","2026-03-02 09:02:20","130","120","NORMAL_CLEARING","a5c9","","","PCMU","PCMU"
        "Bo","102","500","public","2026-03-02 09:01:10","","2026-03-02 09:01:50","40","0","ORIGINATOR_CANCEL","a5c8","","","PCMU","PCMU"
        "Bo","102","500","public","2026-03-02 09:02:10","","2026-03-02 09:02:30","20","0","NORMAL_CLEARING","a5c7","","","PCMU","PCMU"
        "Bo","102","500","public","2026-03-02 09:03:10","","2026-03-02 09:03:10","0","0","USER_BUSY","a5c6","","","PCMU","PCMU"
        "Bo","102","509","public","2026-03-02 09:04:10","","2026-03-02 09:04:10","0","0","UNALLOCATED_NUMBER","a5c5","","","",""
        """;
    assertCalls("09:00:10 10 120 / 09:01:10 40 lost / 09:02:10 20 lost", log, DEFAULTS);
  }

  @Test
  void freeSwitchWithoutAnswerStamps() {
    String log =
        """
        caller_id_number,destination_number,start_stamp,duration,billsec,hangup_cause
        101,500,2026-03-02 09:00:10,130,120,NORMAL_CLEARING
        101,500,2026-03-02 09:01:10,30,0,NORMAL_CLEARING
        101,500,2026-03-02 09:02:10,20,0,NO_ANSWER
        """;
    assertCalls(
        "09:00:10 10 120 / 09:01:10 30 lost / 09:02:10 20 lost",
        log,
        DEFAULTS,
        "warning: 1 call had no handle time");
  }

  @Test
  void unixTimesWithZeroForNever() {
    String log =
        """
        uuid,start_epoch,answer_epoch,end_epoch,hangup_cause
        a,1772442010,1772442020,1772442140,NORMAL_CLEARING
        b,1772442110,0,1772442140,NORMAL_CLEARING
        c,1772442210,1772442215,1772442340,NORMAL_CLEARING
        """;
    assertCalls("09:00:10 10 120 / 09:01:50 30 lost / 09:03:30 5 125", log, DEFAULTS, "UTC");
  }

  @Test
  void asterisksQueueLog() {
    String log =
        """
        1772438400|NONE|NONE|NONE|QUEUESTART|
        1772438401|MANAGER|sales|SIP/1|ADDMEMBER|
        1772442000|1772441999.1|sales|NONE|ENTERQUEUE||5551234|1
        1772442010|1772441999.1|sales|SIP/1|RINGNOANSWER|1000
        1772442030|1772441999.1|sales|SIP/1|CONNECT|30|1772442020.2|4
        1772442040|1772442039.3|sales|NONE|ENTERQUEUE||5551235|1
        1772442100|1772442039.3|sales|NONE|ABANDON|1|1|60
        1772442110|1772442109.4|sales|NONE|ENTERQUEUE||anonymous|1
        1772442230|1772442109.4|sales|NONE|EXITWITHTIMEOUT|1|1|120
        1772442330|1772441999.1|sales|SIP/1|BLINDTRANSFER|200|default|30|300|1
        1772442400|1772442399.4|sales|NONE|ENTERQUEUE||555|1
        """;
    assertCalls(
        "10:00 30 300 / 10:00:40 60 lost / 10:01:50 120 ? / 10:06:40 ? ?",
        log,
        DEFAULTS.withZone(ZoneId.of("Europe/Berlin")),
        "2 calls left the queue");
    var lines = new ArrayList<>(log.lines().toList());
    Collections.reverse(lines);
    assertCalls(
        "09:00 30 300 / 09:00:40 60 lost / 09:01:50 120 ? / 09:06:40 ? ?",
        String.join("\n", lines),
        DEFAULTS);
  }

  @Test
  void amazonConnectWithAllItsFields() {
    String log =
        """
        Contact ID,Channel,Contact status,Initiation timestamp,System phone number,Queue,Agent,Customer phone number,Disconnect timestamp,Contact duration,Agent name,Connected to agent timestamp,ACW start timestamp,ACW end timestamp,Agent interaction duration,Number of holds,Initiation method,Disconnect reason,Enqueue timestamp
        a,Voice,Completed,2026-03-02T09:00:00Z,+15550100,Sales,ann,+15550111,2026-03-02T09:05:00Z,00:05:00,Ann A,2026-03-02T09:01:00Z,2026-03-02T09:05:00Z,2026-03-02T09:05:30Z,220,1,Inbound,Customer disconnect,2026-03-02T09:00:30Z
        b,Voice,Completed,2026-03-02T09:02:00Z,+15550100,Sales,,+15550112,2026-03-02T09:03:30Z,00:01:30,,,,,,,Inbound,Customer disconnect,2026-03-02T09:02:30Z
        c,Voice,Completed,2026-03-02T09:03:00Z,+15550100,,,+15550113,2026-03-02T09:03:10Z,00:00:10,,,,,,,Inbound,Contact flow disconnect,
        d,Voice,Completed,2026-03-02T09:06:00Z,+15550100,Sales,ann,+15550114,2026-03-02T09:08:00Z,00:02:00,Ann A,2026-03-02T09:06:01Z,2026-03-02T09:08:00Z,2026-03-02T09:08:30Z,110,0,Outbound,Agent disconnect,
        """;
    assertCalls(
        "09:00:30 30 270 / 09:02:30 60 lost",
        log,
        DEFAULTS,
        "1 that did not come in",
        "before the queue");
  }

  @Test
  void amazonConnectWithItsDefaultFields() {
    String log =
        """
        Contact ID,Channel,Contact status,Initiation timestamp,System phone number,Queue,Agent,Customer phone number,Disconnect timestamp,Contact duration
        a,Voice,Completed,"Mar 2, 26, 9:00:00 am",+15550100,Sales,ann,+15550111,"Mar 2, 26, 9:05:00 am",00:05:00
        b,Voice,Completed,"Mar 2, 26, 9:02:00 am",+15550100,Sales,,+15550111,"Mar 2, 26, 9:03:00 am",00:01:00
        c,Voice,Completed,"Mar 2, 26, 9:04:00 am",+15550100,,,+15550111,"Mar 2, 26, 9:04:10 am",00:00:10
        """;
    assertCalls(
        "09:00 ? 300 / 09:02 ? lost", log, DEFAULTS, "may include the wait", "`column` agent=none");
  }

  @Test
  void german() {
    String log =
        """
        Datum;Uhrzeit;Anrufer;Wartezeit (s);Gesprächsdauer;Status
        02.03.2026;09:00:10;0301234;12;00:03:00;Angenommen
        02.03.2026;09:01:10;0301235;40;00:00:00;Nicht angenommen
        02.03.2026;09:02:10;0301236;20;00:00:00;Verpasst
        02.03.2026;09:03:10;0301237;0;00:00:00;Besetzt
        """;
    assertCalls("09:00:10 12 180 / 09:01:10 40 lost / 09:02:10 20 lost", log, DEFAULTS);
  }

  @Test
  void frenchWithAnAnswerAfterMidnight() {
    String log =
        """
        Date d'appel;Heure d'arrivée;Heure de réponse;Heure de fin;État
        16/03/2026;09:00:10;09:00:30;09:04:30;Répondu
        16/03/2026;09:01:10;;09:02:10;Sans réponse
        16/03/2026;23:59:50;00:00:10;00:03:10;Traité
        """;
    assertCalls("09:00:10 20 240 / 09:01:10 60 lost / 23:59:50 20 180", log, DEFAULTS);
  }

  @Test
  void spanish() {
    String log =
        """
        FechaHoraLlamada,TiempoEspera,DuracionLlamada,Estado
        16/03/2026 09:00:10,10,200,Contestada
        16/03/2026 09:01:10,30,0,No contestada
        """;
    assertCalls("09:00:10 10 200 / 09:01:10 30 lost", log, DEFAULTS);
  }

  @Test
  void portuguese() {
    String log =
        """
        Data/Hora;Fila;Tempo de espera;Tempo de conversa;Situação
        16/03/2026 09:00:10;SAC;00:00:10;00:03:20;Atendida
        16/03/2026 09:01:10;SAC;00:00:30;00:00:00;Não atendida
        """;
    assertCalls("09:00:10 10 200 / 09:01:10 30 lost", log, DEFAULTS);
  }

  @Test
  void aLoneColumnOfTimes() {
    String log =
        """
        incident
        2026-03-02 09:00:10
        2026-03-02 09:03:10
        """;
    assertCalls("09:00:10 ? ? / 09:03:10 ? ?", log, DEFAULTS, "only arrivals");
  }

  @Test
  void aSpeedOfAnswerOfZeroDeletesNoHangUp() {
    String log =
        """
        Call Id,Date,Time,Agent,Answered (Y/N),Resolved,Speed of answer in seconds,AvgTalkDuration,Satisfaction rating
        1,2026-03-02,9:12:58,Di,Y,Y,109,0:02:23,3
        2,2026-03-02,9:14:58,Be,N,N,0,,
        """;
    assertCalls("09:12:58 109 143 / 09:14:58 ? lost", log, DEFAULTS);
  }

  @Test
  void aDurationThatHangUpsHaveIncludesTheWait() {
    String log =
        """
        Start,Direction,Wait,Duration,Result
        2026-03-02 09:00:10,Inbound,20,220,Answered
        2026-03-02 09:01:10,Inbound,40,40,Missed
        2026-03-02 09:02:10,Outbound,0,99,Answered
        """;
    assertCalls("09:00:10 20 200 / 09:01:10 40 lost", log, DEFAULTS);
  }

  @Test
  void theEarliestOfUnnamedTimesIsTheArrival() {
    String log =
        """
        Bye,Rang,Took
        2026-03-02 09:05:10,2026-03-02 09:00:10,2026-03-02 09:01:10
        2026-03-02 09:07:10,2026-03-02 09:02:10,2026-03-02 09:04:10
        """;
    assertCalls("09:00:10 ? ? / 09:02:10 ? ?", log, DEFAULTS, "warning: \"Rang\"");
    assertCalls(
        "09:00:10 60 240 / 09:02:10 120 180",
        log,
        DEFAULTS.withColumn("wait", "Took-Rang").withColumn("handle", "1 - 3"));
  }

  @Test
  void headersWithAPrefix() {
    String log =
        """
        tbl_call_time,tbl_wait_sec,tbl_talk_sec,tbl_status
        2026-03-02 09:05:10,3,100,OK
        2026-03-02 09:06:10,30,0,abandoned
        """;
    assertCalls("09:05:10 3 100 / 09:06:10 30 lost", log, DEFAULTS);
  }

  @Test
  void aTimeIsNoOutcome() {
    String log =
        """
        Offered,Answered,Abandoned,Completed
        2026-03-02 09:00:00,2026-03-02 09:00:20,,2026-03-02 09:03:20
        2026-03-02 09:01:00,,2026-03-02 09:01:40,
        """;
    assertCalls("09:00 20 180 / 09:01 40 lost", log, DEFAULTS);
  }

  @Test
  void aDurationIsNoMoment() {
    String log =
        """
        Date,Time,Answer Time,Talk Time,Call Type
        2026-03-02,22:00:10,00:00:12,00:03:00,Answered
        2026-03-02,22:02:10,00:00:50,00:00:00,Missed
        """;
    assertCalls("22:00:10 12 180 / 22:02:10 50 lost", log, DEFAULTS);
  }

  @Test
  void hangUpsMayHaveTheirOwnWaitColumn() {
    assertCalls(
        "09:00:10 12 200 / 09:01:10 45 lost",
        """
        Timestamp,Time to Answer,Time to Abandon,Handle Time,Abandoned
        09:00:10,12,,200,0
        09:01:10,,45,,1
        """,
        DEFAULTS);
  }

  @Test
  void aStayBetweenTimestampsMayLastDays() {
    assertCalls("09:00 ? 172800", "Created,Completed\n2026-03-16 09:00,2026-03-18 09:00", DEFAULTS);
  }

  @Test
  void genesysHasMilliseconds() {
    String log =
        """
        Date,Conversation ID,Users,Media Type,Duration,Queue,Abandoned,Total Queue,Total Hold,Total Handle,Time to Abandon
        6/15/2026 9:00,c-0,Ann,voice,316000,Orders,NO,10000,,300000,
        6/15/2026 9:12,c-3,,voice,66000,Orders,YES,60000,,,60000
        """;
    assertCalls("09:00 10 300 / 09:12 60 lost", log, DEFAULTS, "Genesys Cloud");
    assertCalls(
        "09:00 10 300 / 09:12 60 lost",
        log.replace("Conversation ID", "Ref"),
        DEFAULTS.withUnit(TimeUnit.MILLISECONDS));
  }

  @Test
  void talkdeskExploreHasDaysAndItsCallsReportSeconds() {
    String calls = "09:00 54 270 / 09:10 27 lost";
    assertCalls(
        calls,
        """
        Interaction ID,Call Type,Start Time,End Time,Talkdesk Phone Number,Talk Time,Waiting Time,Holding Time,Agent Name
        a1,inbound,2026-03-02 09:00:00,2026-03-02 09:05:30,+15550100,0.0025,0.000625,0.000625,Ann
        a2,abandoned,2026-03-02 09:10:00,2026-03-02 09:10:33,+15550100,0,0.0003125,0,
        a3,outbound_missed,2026-03-02 09:20:00,2026-03-02 09:20:09,+15550100,0,0,0,Ann
        """,
        DEFAULTS,
        "Talkdesk Explore");
    assertCalls(
        calls,
        """
        call_id,type,start_at,end_at,talkdesk_phone_number,user_name,total_time,talk_time,wait_time,hold_time,abandon_time
        a1,inbound,2026-03-02T09:00:00Z,2026-03-02T09:05:30Z,+15550100,Ann,330,216,54,54,0
        a2,short_abandoned,2026-03-02T09:10:00Z,2026-03-02T09:10:33Z,+15550100,,33,0,27,0,33
        """,
        DEFAULTS);
  }

  @Test
  void five9() {
    assertCalls(
        "09:00:10 12 230 / 09:02:10 40 lost",
        """
        CALL ID,TIMESTAMP,CAMPAIGN,CALL TYPE,AGENT,DISPOSITION,CALL TIME,IVR TIME,QUEUE WAIT TIME,RING TIME,TALK TIME,HOLD TIME,AFTER CALL WORK TIME,ABANDONED
        300000001,"Mon, 2 Mar 2026 09:00:10",Main,Inbound,ann,Order Placed,00:03:40,00:00:08,00:00:12,00:00:03,00:03:00,00:00:20,00:00:30,
        300000002,"Mon, 2 Mar 2026 09:02:10",Main,Inbound,[None],Abandon,00:00:48,00:00:08,00:00:40,00:00:00,00:00:00,00:00:00,00:00:00,1
        """,
        DEFAULTS);
  }

  @Test
  void aUnitThatTheStampsShowHoldsForTheWrapUpToo() {
    assertCalls(
        "09:00 10 210",
        "start,answer,end,talk,wrap\n09:00:00,09:00:10,09:03:10,180000,30000\n",
        DEFAULTS);
  }
}
