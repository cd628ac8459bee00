// ns-3's AODV or OLSR on 802.11b without access points, with hoplab's movement and flows.
// Usage: ns3-manet aodv|aodv-hello|aodv-energy|olsr NODES RANGE MOVEMENT.ns2 FLOWS.csv SECONDS
// A range of 0 is two-ray loss. With aodv-energy, only sending draws a current.
// Prints: millijoules=N control=N controlBytes=N offered=N delivered=N medianMicros=N

#include <ns3/aodv-module.h>
#include <ns3/energy-module.h>
#include <ns3/mobility-module.h>
#include <ns3/olsr-module.h>
#include <ns3/wifi-module.h>

#include "ns3-flows.h"

using namespace ns3;

namespace {

uint64_t control = 0;
uint64_t controlBytes = 0;

// The bytes are the protocol's own, without IP and UDP headers.
void CountControl(Ptr<const Packet> sent, Ptr<Ipv4>, uint32_t interface) {
  const uint32_t kLoopback = 0;
  Ptr<Packet> packet = sent->Copy();
  Ipv4Header ip;
  UdpHeader udp;
  packet->RemoveHeader(ip);
  if (interface != kLoopback && ip.GetProtocol() == UdpL4Protocol::PROT_NUMBER) {
    packet->RemoveHeader(udp);
    if (udp.GetDestinationPort() != flows::kDataPort) {
      control++;
      controlBytes += packet->GetSize();
    }
  }
}

NetDeviceContainer InstallRadios(const NodeContainer& nodes, double range) {
  YansWifiChannelHelper channel;
  channel.SetPropagationDelay("ns3::ConstantSpeedPropagationDelayModel");
  if (range > 0) {
    channel.AddPropagationLoss("ns3::RangePropagationLossModel", "MaxRange", DoubleValue(range));
  } else {
    channel.AddPropagationLoss("ns3::TwoRayGroundPropagationLossModel", "Frequency",
                               DoubleValue(2412e6), "HeightAboveZ", DoubleValue(1.5));
  }
  YansWifiPhyHelper phy;
  phy.SetChannel(channel.Create());
  WifiMacHelper mac;
  mac.SetType("ns3::AdhocWifiMac");
  WifiHelper wifi;
  wifi.SetStandard(WIFI_STANDARD_80211b);
  StringValue rate("DsssRate11Mbps");
  wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager", "DataMode", rate, "ControlMode",
                               rate, "NonUnicastMode", rate);
  return wifi.Install(phy, mac, nodes);
}

DeviceEnergyModelContainer InstallBatteries(const NodeContainer& nodes,
                                            const NetDeviceContainer& devices) {
  BasicEnergySourceHelper battery;
  battery.Set("BasicEnergySourceInitialEnergyJ", DoubleValue(1e4));
  WifiRadioEnergyModelHelper radio;
  for (const char* state : {"Idle", "CcaBusy", "Rx", "Switching"}) {
    radio.Set(std::string(state) + "CurrentA", DoubleValue(1e-9));
  }
  return radio.Install(devices, battery.Install(nodes));
}

void InstallRouting(const NodeContainer& nodes, const std::string& protocol) {
  InternetStackHelper stack;
  stack.SetIpv6StackInstall(false);
  if (protocol == "olsr") {
    stack.SetRoutingHelper(OlsrHelper());
  } else {
    AodvHelper aodv;
    aodv.Set("EnableHello", BooleanValue(protocol == "aodv-hello"));
    aodv.Set("GratuitousReply", BooleanValue(false));
    stack.SetRoutingHelper(aodv);
  }
  stack.Install(nodes);
}

// hoplab has no ARP, so ns-3 is spared it too. The entries must be permanent: AODV ignores those
// of NeighborCacheHelper, and would then learn of no broken link from the MAC.
void FillArpTables(const NetDeviceContainer& devices, const Ipv4InterfaceContainer& addresses) {
  for (uint32_t node = 0; node < devices.GetN(); node++) {
    auto [ip, interface] = addresses.Get(node);
    auto table = ip->GetObject<Ipv4L3Protocol>()->GetInterface(interface)->GetArpCache();
    for (uint32_t other = 0; other < devices.GetN(); other++) {
      ArpCache::Entry* entry = table->Add(addresses.GetAddress(other));
      entry->SetMacAddress(devices.Get(other)->GetAddress());
      entry->MarkPermanent();
    }
  }
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 7) {
    std::fprintf(stderr,
                 "usage: %s aodv|aodv-hello|aodv-energy|olsr NODES RANGE MOVEMENT.ns2 FLOWS.csv SECONDS\n",
                 argv[0]);
    return 2;
  }
  NodeContainer nodes;
  nodes.Create(std::stoi(argv[2]));
  Ns2MobilityHelper(argv[4]).Install();
  NetDeviceContainer devices = InstallRadios(nodes, std::stod(argv[3]));
  DeviceEnergyModelContainer radios;
  if (std::string(argv[1]) == "aodv-energy") {
    radios = InstallBatteries(nodes, devices);
  }
  InstallRouting(nodes, argv[1]);
  Ipv4AddressHelper subnet("10.0.0.0", "255.0.0.0");
  Ipv4InterfaceContainer addresses = subnet.Assign(devices);
  flows::Schedule(argv[5], nodes, addresses);
  FillArpTables(devices, addresses);
  Config::ConnectWithoutContext("/NodeList/*/$ns3::Ipv4L3Protocol/Tx", MakeCallback(&CountControl));
  Simulator::Stop(Seconds(std::stod(argv[6])));
  Simulator::Run();
  double joules = 0;
  for (auto radio = radios.Begin(); radio != radios.End(); radio++) {
    joules += (*radio)->GetTotalEnergyConsumption();
  }
  std::printf("millijoules=%.0f ", joules * 1e3);
  std::printf("control=%lu controlBytes=%lu ", control, controlBytes);
  flows::PrintAndExit();
}
